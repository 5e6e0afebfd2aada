import type { Change } from '../model/change-set';
import type { Job } from '../model/job';
import { addProperties, readFrontmatter } from '../notes/frontmatter';
import type { FileIndex } from '../notes/links/file-index';
import { extensionOf, folderOf, foldersAbove, nameOf, stemOf } from '../notes/paths';
import { generatedFrom } from '../notes/provenance';
import type { VaultText } from '../notes/vault-scan';
import { isPrivate } from '../services/privacy';
import { hashOf } from '../text/bytes';
import { dayOf } from '../text/dates';
import { groupBy } from '../text/group-by';
import { compareNames } from '../text/wording';
import { folderNote, loadTemplates, type FiledNote, type FolderContents } from '../folder-notes';
import type { ProjectAuthor } from '../folder-notes/author';
import type { Layout, PlacedNote } from './layout';
import { statedDate } from './note-date';
import { loadProfileGuide } from './profile-guide';
import { GENERATED, isFolderNote, kindOf, labelOf, type FolderNotePlace, type VaultState } from './folder-note-places';

export { isFolderNote, placeFolderNotes, withoutUsersFolders, type FolderNotePlace } from './folder-note-places';

function incomingNote({ document, title, path }: PlacedNote, after: FileIndex): FiledNote {
  const { properties: own, bodyStart } = readFrontmatter(document.markdown);
  const properties = { ...document.properties, ...own };
  const [link, text] = [after.wikiTarget(path), document.markdown.slice(bodyStart)];
  const date = statedDate(document, properties);
  const {
    times: { modified },
    people = [],
  } = document;
  return { path, sourcePath: document.path, title, link, text, properties, date, modified, people };
}

function existingNote({ path, text, frontmatter, modified }: VaultText, after: FileIndex): FiledNote {
  const { properties, bodyStart } = frontmatter;
  const title = stemOf(path);
  const people = [properties.participants]
    .flat()
    .filter((person) => typeof person === 'string')
    .map((person) => person.replace(/^\[\[(?:[^|]*\|)?(.*)]]$/, '$1'));
  const date = statedDate({ title }, properties);
  return { path, title, link: after.wikiTarget(path), text: text.slice(bodyStart), properties, date, modified, people };
}

/** Writes the notes about each folder, from the notes that it will hold. */
export async function folderNoteChanges(
  places: FolderNotePlace[],
  layout: Pick<Layout, 'notes' | 'files'>,
  importState: VaultState,
  after: FileIndex,
  job: Job,
  author?: ProjectAuthor,
): Promise<Change[]> {
  if (places.length === 0) return [];
  const { context, vault } = importState;
  const templates = await loadTemplates(context);
  const knownPeople = (await loadProfileGuide(context)).guide?.people.map(({ name }) => name);
  const newNotes = groupBy(layout.notes, (note) => folderOf(note.path));
  const carried = new Set([...layout.notes, ...layout.files].map(({ from }) => from));
  const oldNotes = groupBy(
    [...vault.texts.values()].filter(
      (note) => extensionOf(note.path) === 'md' && !isFolderNote(note) && !carried.has(note.path),
    ),
    (note) => folderOf(note.path),
  );
  const files = groupBy(
    [...[...vault.files.keys()].filter((path) => !carried.has(path)), ...layout.files.map((file) => file.path)].filter(
      (path) => extensionOf(path) !== 'md',
    ),
    folderOf,
  );
  const counts = new Map<string, number>();
  for (const [folder, notes] of [...oldNotes, ...newNotes])
    for (const each of [...foldersAbove(folder), folder]) counts.set(each, (counts.get(each) ?? 0) + notes.length);
  const children = groupBy([...counts.keys()].sort(compareNames), folderOf);
  const pages = groupBy(
    [
      ...places.map(({ kind, path, group: { label } }) => ({ kind, path, label })),
      ...[...vault.texts.values()]
        .filter(isFolderNote)
        .map((note) => ({ kind: kindOf(note.path), path: note.path, label: labelOf(note) })),
    ],
    ({ path }) => folderOf(path),
  );
  const pageOf = (folder: string, kind: FolderNotePlace['kind']): { path: string; label: string } | undefined =>
    pages.get(folder)?.find((page) => page.kind === kind);
  /** A private folder's words must not be quoted in a note outside it. */
  const isPartOfProject = (folder: string): boolean =>
    pageOf(folder, 'index') !== undefined && !pageOf(folder, 'prd') && !isPrivate(context.settings, `${folder}/note`);
  const notesIn = (folder: string, deep: boolean): FiledNote[] => [
    ...(oldNotes.get(folder) ?? []).map((note) => existingNote(note, after)),
    ...(newNotes.get(folder) ?? []).map((note) => incomingNote(note, after)),
    ...(deep ? (children.get(folder) ?? []).filter(isPartOfProject).flatMap((child) => notesIn(child, true)) : []),
  ];

  const contentsOf = ({ group, title, kind }: FolderNotePlace, folder: string): FolderContents => ({
    group,
    title,
    notes: notesIn(folder, kind !== 'index'),
    files: (files.get(folder) ?? []).map((path) => ({ name: nameOf(path), link: after.wikiTarget(path) })),
    subFolders: (children.get(folder) ?? []).map((child) => {
      const page = pageOf(child, 'prd') ?? pageOf(child, 'index');
      const link = page && after.wikiTarget(page.path);
      return { label: page?.label ?? nameOf(child), link, count: counts.get(child) ?? 0 };
    }),
    // By path, because the next project will have notes of the same names.
    linkTo: (name) => `${folder}/${name}`,
    knownPeople,
    audience: context.settings.audience,
    today: dayOf(context.clock.now()),
  });

  const changes: Change[] = [];
  for (const notes of groupBy(places, ({ path, kind }) => `${folderOf(path)}\n${kind === 'index'}`).values()) {
    await job.report('preparing', 0, 0);
    const contents = contentsOf(notes[0], folderOf(notes[0].path));
    if (author && notes.some(({ kind }) => kind === 'prd')) {
      await job.report('asking', 0, 0);
      contents.written = await author.write(contents, job);
    }
    for (const { group, title, kind, path, replaces } of notes) {
      const text = addProperties(folderNote(kind, contents, templates), generatedFrom(`${group.id}/${group.label}`));
      const origin = { source: GENERATED, path, hash: await hashOf(text) };
      const by = kind === 'prd' && contents.written ? ` by ${contents.written.model}` : '';
      const why = kind === 'index' ? `An index of “${title}”.` : `Written${by} from the notes of “${group.label}”.`;
      if (!replaces) changes.push({ kind: 'create', path, content: text, why, origin });
      else if (replaces.text !== text)
        changes.push({ kind: 'edit', path, before: replaces.text, after: text, why, origin });
    }
  }
  return changes;
}
