import type { Change } from '../model/change-set';
import type { Job } from '../model/job';
import type { Group } from '../model/plan';
import { addProperties, readFrontmatter } from '../notes/frontmatter';
import type { FileIndex } from '../notes/links/file-index';
import type { FreePaths } from '../notes/names';
import { extensionOf, folderOf, nameOf, pathKey, stemOf } from '../notes/paths';
import { generatedFrom, provenanceIn } from '../notes/provenance';
import type { VaultText } from '../notes/vault-scan';
import { hashOf } from '../text/bytes';
import { dayOf } from '../text/dates';
import { groupBy } from '../text/group-by';
import { folderNote, loadTemplates, type FiledNote, type FolderContents, type Templates } from '../folder-notes';
import type { ProjectAuthor } from '../folder-notes/author';
import type { Layout, PlacedNote } from './layout';
import { statedDate } from './note-date';
import type { ImportState } from './import-state';
import type { UserEdits } from './user-edits';

/** A note that Seedbed writes about a folder. */
export interface FolderNotePlace {
  group: Group;
  kind: keyof Templates;
  path: string;
  /** Seedbed's own earlier version, which the user has not edited. */
  replaces?: VaultText;
}

const PROJECT_NOTES = { prd: 'PRD', context: 'Context', updates: 'Updates' } as const;
/** The ledger's source for notes that come from no source file. */
const GENERATED = '';

type VaultState = Pick<ImportState, 'context' | 'vault' | 'ledger'>;

export function isFolderNote(note: VaultText): boolean {
  const provenance = provenanceIn(note.frontmatter.properties);
  return provenance !== null && provenance.source_path === undefined;
}

/** Leaves out the user's own folders: those with notes but no folder note. Adding a note there must not add an index. */
export function withoutUsersFolders(groups: Iterable<Group>, { vault, links }: ImportState): Group[] {
  const folders = groupBy(
    [...vault.texts.values()].filter(({ path }) => !links.holds(path)),
    ({ path }) => pathKey(folderOf(path)),
  );
  return [...groups].filter(({ folder }) => folders.get(pathKey(folder))?.some(isFolderNote) ?? true);
}

/** A note that the user wrote, edited or deleted is never replaced or brought back. */
export async function placeFolderNotes(
  groups: Iterable<Group>,
  free: FreePaths,
  importState: VaultState,
  edits: UserEdits,
): Promise<FolderNotePlace[]> {
  const texts = new Map([...importState.vault.texts.values()].map((note) => [pathKey(note.path), note]));
  const written = new Set(
    importState.ledger.filter((entry) => entry.source === GENERATED).map((entry) => entry.target),
  );
  const folders = new Set(importState.vault.folders);
  const aboutFolders = groupBy([...texts.values()].filter(isFolderNote), ({ path }) => pathKey(folderOf(path)));
  const stems = new Set([...texts.keys()].map(stemOf));
  const places: FolderNotePlace[] = [];

  async function place(group: Group, kind: keyof Templates, names: string[]): Promise<void> {
    for (const name of names) {
      const path = free.wished(group.folder, name, 'md');
      const existing = texts.get(pathKey(path));
      if (existing && isFolderNote(existing)) {
        if (await edits.originOf(existing)) places.push({ group, kind, path: existing.path, replaces: existing });
        return;
      }
      if (free.isTaken(path)) continue;
      if (!written.has(path) || !folders.has(folderOf(path)))
        places.push({ group, kind, path: free.claim(group.folder, name, 'md') });
      return;
    }
  }

  for (const group of groups) {
    const name = nameOf(group.folder);
    // An index with the name of an existing note would force an edit to every link to that note.
    const names = stems.has(pathKey(name)) ? [`${name} index`] : [name, `${name} index`];
    // An index keeps its name when the user renames its folder.
    const about = (aboutFolders.get(pathKey(group.folder)) ?? []).map(({ path }) => stemOf(path));
    const indexes = about.filter((stem) => !Object.values<string>(PROJECT_NOTES).includes(stem));
    if (group.type !== 'project' || (about.length > 0 && indexes.length === about.length))
      await place(group, 'index', [...indexes, ...names]);
    else
      for (const [kind, title] of Object.entries(PROJECT_NOTES)) await place(group, kind as keyof Templates, [title]);
  }
  return places;
}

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
  const frontPages = groupBy(
    places.filter(({ kind }) => kind === 'index' || kind === 'prd'),
    ({ path }) => folderOf(folderOf(path)),
  );
  const countIn = (folder: string): number => (newNotes.get(folder)?.length ?? 0) + (oldNotes.get(folder)?.length ?? 0);

  const contentsOf = (group: Group, folder: string): FolderContents => ({
    group,
    notes: [
      ...(oldNotes.get(folder) ?? []).map((note) => existingNote(note, after)),
      ...(newNotes.get(folder) ?? []).map((note) => incomingNote(note, after)),
    ],
    files: (files.get(folder) ?? []).map((path) => ({ name: nameOf(path), link: after.wikiTarget(path) })),
    subFolders: (frontPages.get(folder) ?? []).map(({ group: { label }, path }) => ({
      label,
      link: after.wikiTarget(path),
      count: countIn(folderOf(path)),
    })),
    // By path, because the next project will have notes of the same names.
    linkTo: (name) => `${folder}/${name}`,
    audience: context.settings.audience,
    today: dayOf(context.clock.now()),
  });

  const changes: Change[] = [];
  for (const [folder, notes] of groupBy(places, (note) => folderOf(note.path))) {
    await job.report('preparing', 0, 0);
    const contents = contentsOf(notes[0].group, folder);
    if (author && notes.some(({ kind }) => kind === 'prd')) {
      await job.report('asking', 0, 0);
      contents.written = await author.write(contents, job);
    }
    for (const { group, kind, path, replaces } of notes) {
      const text = addProperties(folderNote(kind, contents, templates), generatedFrom(`${group.id}/${group.label}`));
      const origin = { source: GENERATED, path, hash: await hashOf(text) };
      const by = kind === 'prd' && contents.written ? ` by ${contents.written.model}` : '';
      const why =
        kind === 'index' ? `An index of “${group.label}”.` : `Written${by} from the notes of “${group.label}”.`;
      if (!replaces) changes.push({ kind: 'create', path, content: text, why, origin });
      else if (replaces.text !== text)
        changes.push({ kind: 'edit', path, before: replaces.text, after: text, why, origin });
    }
  }
  return changes;
}
