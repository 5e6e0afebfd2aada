import type { Attachment, Document } from '../model/document';
import type { Group, Plan } from '../model/plan';
import { readFrontmatter } from '../notes/frontmatter';
import { FreePaths, slugOf } from '../notes/names';
import { extensionOf, folderOf, foldersAbove, joinPath, nameOf, pathKey, stemOf } from '../notes/paths';
import { goesToInbox } from '../plan/groups';
import { dayOf } from '../text/dates';
import { groupBy } from '../text/group-by';
import { attachmentFolders } from './attachment-folder';
import { statedDate } from './note-date';
import { leavesNotesUnmarked, type ImportState } from './import-state';

export interface PlacedNote {
  document: Document;
  /** As the plan has it. */
  title: string;
  group: Group;
  inInbox: boolean;
  path: string;
  /** Its path in the vault, if it is moved from there and not copied. */
  from?: string;
}

export interface PlacedFile {
  attachment: Attachment;
  path: string;
  from?: string;
  /** The group whose folder holds it, for a file that no note shows. */
  group?: Group;
}

/** Where each new note and attachment goes. */
export interface Layout {
  notes: PlacedNote[];
  files: PlacedFile[];
  free: FreePaths;
}

/** Keeps an inbox name short enough to read in the file list. */
const INBOX_SLUG_LENGTH = 80;

function inboxName(document: Document, title: string): string {
  const day = statedDate(document, readFrontmatter(document.markdown).properties) ?? dayOf(document.times.modified);
  const slug = Array.from(slugOf(title).replace(day, '')).slice(0, INBOX_SLUG_LENGTH).join('');
  return slugOf(`${day} ${slug}`);
}

export const isOwnMarkdown = ({ format, inlined }: Document): boolean => format === 'markdown' && inlined;

/** A note that gains no property needs its name to say what only its folder did. */
function nameWithYear(document: Document, title: string): string {
  const { year } = document.properties;
  const isLost = isOwnMarkdown(document) && typeof year === 'number' && !title.includes(String(year));
  return isLost ? `${title} (${year})` : title;
}

/** Gives a source file's present path in the vault if it is to be moved, and nothing if it is to be copied. */
type MovablePath = (item: Document | Attachment) => string | undefined;

/** Only what would arrive unchanged can move. A converted file is a new note, and an export stays where it is. */
function movablePathsIn({ place, vault }: ImportState): MovablePath {
  return (item) => {
    const path = joinPath(place.path, item.path);
    const whole =
      'format' in item
        ? isOwnMarkdown(item) && vault.texts.has(path)
        : item.name === nameOf(path) && vault.files.has(path);
    return whole ? path : undefined;
  };
}

const movedPath = (from: string, folder: string, free: FreePaths): string | null =>
  pathKey(folderOf(from)) === pathKey(folder) ? from : free.carry(from, folder);

/** How many notes of one name are compared to find a folder that tells them apart. */
const MOST_COMPARED = 50;

/** The innermost source folder that tells a note from others of its name. `Plan (Roof)` says more than `Plan 2`. */
function distinguishingFolder({ shelf }: Document, namesakes: Document[]): string {
  const shelves = namesakes.slice(0, MOST_COMPARED).map((other) => other.shelf.split('/'));
  return (
    shelf
      .split('/')
      .reverse()
      .find((name) => shelves.some((other) => !other.includes(name))) ?? ''
  );
}

function placeNotes(plan: Plan, importState: ImportState, free: FreePaths, movablePath: MovablePath): PlacedNote[] {
  const { heap, notes: earlier } = importState;
  const nameFor = (document: Document, title: string, inInbox: boolean): string =>
    leavesNotesUnmarked(importState) ? nameWithYear(document, title) : inInbox ? inboxName(document, title) : title;
  const groups = new Map(plan.groups.map((group) => [group.id, group]));
  const documents = new Map(heap.documents.map((document) => [document.path, document]));
  const wanted = plan.notes.flatMap(({ path, title, group: id }) => {
    const [document, group] = [documents.get(path), groups.get(id ?? '')];
    if (!document || !group || (earlier.get(path)?.state ?? 'deleted') !== 'deleted') return [];
    const inInbox = goesToInbox(group, plan.roots);
    const from = movablePath(document);
    return [{ document, title, group, inInbox, from, name: from ? title : nameFor(document, title, inInbox) }];
  });
  const namesakes = groupBy(heap.documents, ({ title }) => pathKey(title));
  for (const [wish, rivals] of groupBy(wanted, ({ group, name }) => pathKey(free.wished(group.folder, name, 'md')))) {
    for (const rival of rivals.length > 1 || free.isTaken(wish) ? rivals : []) {
      const { document, group, from, name } = rival;
      const others = rivals.length > 1 ? rivals.map((each) => each.document) : namesakes.get(pathKey(document.title));
      const folder = distinguishingFolder(document, others ?? []);
      const namesFolder = (text: string): boolean => pathKey(text).split('/').includes(pathKey(folder));
      if (folder && !namesFolder(group.folder) && !namesFolder(name) && !(from && pathKey(from) === wish))
        rival.name = `${name} (${folder})`;
    }
  }
  // Every note first tries its own name, so that a numbered `Plan` never takes the name of a real `Plan 2`.
  const paths = wanted.map(({ group, name, from }) => {
    if (from !== undefined && stemOf(from) === name) return movedPath(from, group.folder, free);
    return free.isTaken(free.wished(group.folder, name, 'md')) ? null : free.claim(group.folder, name, 'md');
  });
  return wanted.map(({ name, ...note }, index) => ({
    ...note,
    path: paths[index] ?? free.claim(note.group.folder, name, 'md'),
  }));
}

/** The group that took most of the notes of a file's source folder, or of the nearest folder above that had notes. */
function groupOfNeighbours(attachment: Attachment, neighbours: Map<string, PlacedNote[]>): Group | undefined {
  const nearest = foldersAbove(attachment.path)
    .reverse()
    .find((folder) => neighbours.has(folder));
  const notes = neighbours.get(nearest ?? '/') ?? [];
  const most = [...groupBy(notes, (note) => note.group).values()].find(
    (together) => together.length > notes.length / 2,
  );
  return most && !most[0].inInbox ? most[0].group : undefined;
}

async function placeFiles(
  notes: PlacedNote[],
  importState: ImportState,
  free: FreePaths,
  movablePath: MovablePath,
): Promise<PlacedFile[]> {
  const { heap, links } = importState;
  const folderFor = await attachmentFolders(importState.context);
  const newPaths = new Map(notes.map((note) => [note.document.path, note.path]));
  const neighbours = groupBy(notes, (note) => folderOf(note.document.path));
  const uses =
    heap.attachments.length === 0
      ? []
      : heap.documents.flatMap((document) =>
          [document.path, ...links.from(document)].map((path) => ({ path, by: document.path })),
        );
  const users = groupBy(uses, (use) => use.path);
  const vaultPathOf = (path: string): string | undefined => {
    const earlier = importState.notes.get(path);
    return newPaths.get(path) ?? (earlier && earlier.state !== 'deleted' ? earlier.note.path : undefined);
  };

  return heap.attachments.flatMap((attachment): PlacedFile[] => {
    const usedBy = (users.get(attachment.path) ?? []).map((use) => use.by);
    const home = usedBy.map(vaultPathOf).find(Boolean);
    const earlier = importState.files.get(attachment.path);
    const wantedBack = earlier === null && usedBy.some((path) => newPaths.has(path));
    if ((earlier !== undefined && !wantedBack) || (usedBy.length > 0 && home === undefined)) return [];
    const group = usedBy.length === 0 ? groupOfNeighbours(attachment, neighbours) : undefined;
    const { name } = attachment;
    const extension = extensionOf(name) && nameOf(name).slice(stemOf(name).length + 1);
    const [from, folder] = [movablePath(attachment), group?.folder ?? folderFor(home)];
    const path = (from && movedPath(from, folder, free)) ?? free.claim(folder, stemOf(name), extension);
    return [{ attachment, group, path, from }];
  });
}

export async function layOut(plan: Plan, importState: ImportState, move: boolean): Promise<Layout> {
  const movablePath =
    move && importState.place.kind === 'vault' ? movablePathsIn(importState) : (): undefined => undefined;
  const free = new FreePaths(importState.vault.files.keys(), importState.vault.folders);
  const used = new Set(plan.notes.map((note) => note.group));
  // Folders come first, so that no file takes a name that a folder needs.
  for (const group of plan.groups) if (used.has(group.id)) free.folder(group.folder);
  const notes = placeNotes(plan, importState, free, movablePath);
  return { notes, files: await placeFiles(notes, importState, free, movablePath), free };
}
