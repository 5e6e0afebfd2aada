import type { FiledNote, FolderContents, SubFolder } from '../folder-notes';
import type { LeftAlone } from '../notes/left-alone';
import { readFrontmatter } from '../notes/frontmatter';
import { headingOf } from '../notes/heading';
import type { FileIndex } from '../notes/links/file-index';
import { extensionOf, folderOf, foldersAbove, isWithin, nameOf, pathKey, stemOf } from '../notes/paths';
import type { VaultText } from '../notes/vault-scan';
import { isPrivate } from '../services/privacy';
import { dayOf } from '../text/dates';
import { groupBy } from '../text/group-by';
import { compareNames } from '../text/wording';
import { isFolderNote, kindOf, labelOf, type Kind } from './folder-note-marks';
import type { FolderNotePlace, VaultState } from './folder-note-places';
import type { Layout, PlacedNote } from './layout';
import { statedDate } from './note-date';
import { isPaperwork } from './start-pages';

/** The names of a note that stands for its folder, beside the folder's own. */
const FRONT_PAGE = /^_?(?:readme|index|prd)$/i;
/** A home note does not lead to these. */
const BACKSTAGE: (LeftAlone | null)[] = ['excluded', 'template', 'attachment', 'report'];

function incomingNote({ document, path }: PlacedNote, after: FileIndex): FiledNote {
  const { properties: own, bodyStart } = readFrontmatter(document.markdown);
  const properties = { ...document.properties, ...own };
  const [link, text] = [after.wikiTarget(path), document.markdown.slice(bodyStart)];
  const [date, heading] = [statedDate(document, properties), headingOf(text, properties)];
  const { times, people = [], path: sourcePath } = document;
  return {
    path,
    sourcePath,
    title: stemOf(path),
    heading,
    link,
    text,
    properties,
    date,
    modified: times.modified,
    people,
  };
}

function existingNote({ path, text: whole, frontmatter, modified }: VaultText, after: FileIndex): FiledNote {
  const { properties, bodyStart } = frontmatter;
  const [title, text] = [stemOf(path), whole.slice(bodyStart)];
  const people = [properties.participants]
    .flat()
    .filter((person) => typeof person === 'string')
    .map((person) => person.replace(/^\[\[(?:[^|]*\|)?(.*)]]$/, '$1'));
  const [date, heading] = [statedDate({ title }, properties), headingOf(text, properties)];
  return { path, title, heading, link: after.wikiTarget(path), text, properties, date, modified, people };
}

/** Gives what each folder note is to be written from: the vault as it will be, with these notes and files added. */
export function contentsReader(
  places: FolderNotePlace[],
  layout: Pick<Layout, 'notes' | 'files'>,
  { context: { settings, clock }, vault }: VaultState,
  after: FileIndex,
  whyAlone: (path: string) => LeftAlone | null,
): (place: FolderNotePlace) => FolderContents {
  const newNotes = groupBy(layout.notes, (note) => folderOf(note.path));
  const carried = new Set([...layout.notes, ...layout.files].map(({ from }) => from));
  const oldNotes = groupBy(
    [...vault.texts.values()].filter(
      (note) => extensionOf(note.path) === 'md' && !isFolderNote(note) && !carried.has(note.path),
    ),
    (note) => folderOf(note.path),
  );
  const files = groupBy(
    [...[...vault.files.keys()].filter((path) => !carried.has(path)), ...layout.files.map((file) => file.path)]
      .filter((path) => extensionOf(path) !== 'md')
      .sort(compareNames),
    folderOf,
  );
  const pages = groupBy(
    [
      ...places.map(({ kind, path, group: { label } }) => ({ kind, path, label })),
      ...[...vault.texts.values()]
        .filter(isFolderNote)
        .map((note) => ({ kind: kindOf(note), path: note.path, label: labelOf(note) })),
    ],
    ({ path }) => folderOf(path),
  );
  const pageOf = (folder: string, kind: Kind): { path: string; label: string } | undefined =>
    pages.get(folder)?.find((page) => page.kind === kind);
  const counts = new Map<string, number>();
  const prds = [...pages.keys()].filter((folder) => pageOf(folder, 'prd')).map((folder) => [folder, []] as const);
  for (const [folder, notes] of [...oldNotes, ...newNotes, ...prds])
    for (const each of [...foldersAbove(folder), folder]) counts.set(each, (counts.get(each) ?? 0) + notes.length);
  const children = groupBy([...counts.keys()].filter(Boolean).sort(compareNames), folderOf);

  const isOpen = (folder: string): boolean => !isPrivate(settings, `${folder}/note`);
  const ownNotes = (folder: string): FiledNote[] => [
    ...(oldNotes.get(folder) ?? []).map((note) => existingNote(note, after)),
    ...(newNotes.get(folder) ?? []).map((note) => incomingNote(note, after)),
  ];
  /** A private folder's words must not be quoted in a note outside it. */
  const notesUnder = (folder: string, enters: (child: string) => boolean): FiledNote[] => [
    ...ownNotes(folder),
    ...(children.get(folder) ?? [])
      .filter((child) => isOpen(child) && enters(child))
      .flatMap((child) => notesUnder(child, enters)),
  ];
  const isPartOfProject = (folder: string): boolean => !pageOf(folder, 'prd');
  const frontOf = (folder: string): { path: string; label: string } | undefined => {
    const own = pageOf(folder, 'prd') ?? pageOf(folder, 'index');
    const isFront = ({ path }: { path: string }): boolean =>
      FRONT_PAGE.test(stemOf(path)) || pathKey(stemOf(path)) === pathKey(nameOf(folder));
    const theirs = own ?? oldNotes.get(folder)?.find(isFront) ?? newNotes.get(folder)?.find(isFront);
    return own ?? (theirs && { path: theirs.path, label: nameOf(folder) });
  };
  const isShown = (folder: string): boolean =>
    !BACKSTAGE.includes(whyAlone(`${folder}/-.md`)) && !isWithin(folder, settings.inboxFolder);

  function subFoldersOf(folder: string, kind: Kind, depth: number): SubFolder[] {
    return (children.get(folder) ?? [])
      .filter((child) => kind !== 'home' || isShown(child))
      .map((child) => {
        const page = frontOf(child);
        const mayQuote = isOpen(child) || (kind !== 'home' && !isOpen(folder));
        const isListed = !page && kind !== 'context' && mayQuote;
        const subFolders = kind === 'home' && mayQuote && depth < 2 ? subFoldersOf(child, kind, depth + 1) : undefined;
        const enters = (each: string): boolean => !frontOf(each) && !(subFolders && depth === 0);
        return {
          ...{ label: page?.label ?? nameOf(child), link: page && after.wikiTarget(page.path) },
          ...{ count: counts.get(child) ?? 0, subFolders, notes: isListed ? notesUnder(child, enters) : undefined },
        };
      });
  }

  return ({ group, title, kind, path }) => {
    const folder = kind === 'home' ? '' : folderOf(path);
    const { inboxFolder, audience } = settings;
    return {
      group,
      title,
      notes:
        kind === 'index' || kind === 'home'
          ? ownNotes(folder).filter((note) => kind === 'index' || !isPaperwork(note.path))
          : notesUnder(folder, isPartOfProject),
      files: (files.get(folder) ?? []).map((file) => ({ name: nameOf(file), link: after.wikiTarget(file) })),
      subFolders: subFoldersOf(folder, kind === 'index' || kind === 'home' ? kind : 'context', 0),
      inbox: counts.has(inboxFolder) || vault.folders.includes(inboxFolder) ? inboxFolder : undefined,
      // By path, because the next project will have notes of the same names.
      linkTo: (name) => `${folder}/${name}`,
      audience,
      today: dayOf(clock.now()),
    };
  };
}
