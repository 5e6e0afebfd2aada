import { isHeapName } from '../../grouping/existing-folders/heap-names';
import { jumbledFolders } from '../../grouping/existing-folders/jumbled';
import { groupableOf } from '../../grouping/vault-notes';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { leftAloneIn, type LeftAlone } from '../../notes/left-alone';
import { extensionOf, folderOf, isWithin, nameOf, pathKey, stemOf } from '../../notes/paths';
import type { VaultScan, VaultText } from '../../notes/vault-scan';
import { isPrivate } from '../../services/privacy';
import { isFolderNote } from '../../placing/folder-note-changes';
import { isDatedByFolder } from '../../placing/folder-dates';

/** The notes of the folder that is reorganised, by what may happen to them. */
export interface Sorting {
  /** To be given a folder. */
  loose: VaultText[];
  /** In a folder that makes sense, or the front page of one. */
  settled: VaultText[];
  /** The folders that loose notes may join are those of these notes. */
  filed: VaultText[];
  /** The paths of the loose notes that go to the inbox if they fit nowhere. The others then stay. */
  homeless: Set<string>;
  leftAlone: Map<LeftAlone, number>;
}

/** Notes that speak for the folder that they are in. */
const FRONT_PAGE =
  /^_?(?:readme|index|home|home ?page|start(?: here)?|dashboard|welcome|licen[cs]e|changelog|contributing|code.of.conduct|prd|context|updates)$/i;

const isFrontPage = (note: VaultText): boolean =>
  FRONT_PAGE.test(stemOf(note.path)) ||
  pathKey(stemOf(note.path)) === pathKey(nameOf(folderOf(note.path))) ||
  isFolderNote(note);

/** Folders for one kind of note. What lies directly in one can be sorted further, but was put there on purpose. */
const SHELF = /^(?:notes|pages|projects|engagements|meetings|references)$/i;

/**
 * A note is loose when no folder between `within` and it has a name that says anything, or when it lies in a large
 * top folder of unrelated notes. Every other folder is taken as the user's decision, however small it is.
 */
export async function sortNotes(context: Context, vault: VaultScan, within: string, job: Job): Promise<Sorting> {
  const { inboxFolder, projectsFolder, meetingsFolder, referencesFolder } = context.settings;
  const whyAlone = await leftAloneIn(context);
  const leftAlone = new Map<LeftAlone, number>();
  const notes: VaultText[] = [];
  for (const note of vault.texts.values()) {
    if (extensionOf(note.path) !== 'md') continue;
    const why = whyAlone(note.path);
    if (!why) notes.push(note);
    else if (isWithin(note.path, within)) leftAlone.set(why, (leftAlone.get(why) ?? 0) + 1);
  }

  const roots = [projectsFolder, meetingsFolder, referencesFolder].map(pathKey);
  const isShelf = (folder: string): boolean => roots.includes(pathKey(folder)) || SHELF.test(nameOf(folder));
  const namesBelow = (folder: string): string[] => folder.slice(within.length).split('/').filter(Boolean);
  const isHeap = (folder: string): boolean =>
    pathKey(folder) === pathKey(inboxFolder) || roots.includes(pathKey(folder)) || namesBelow(folder).every(isHeapName);
  const inside = notes.filter(({ path }) => isWithin(path, within));
  const folders = [...new Set(inside.map(({ path }) => folderOf(path)))];
  const heaps = new Set(folders.filter(isHeap));
  const tops = new Set(folders.filter((folder) => !heaps.has(folder) && namesBelow(folder).length === 1));
  const jumbled = await jumbledFolders(
    inside.map((note) => groupableOf(note)),
    tops,
    job,
  );

  const isUnsorted = ({ path }: VaultText): boolean => heaps.has(folderOf(path)) || jumbled.has(folderOf(path));
  // A note that left a private folder could be sent from then on.
  const mayLeave = ({ path }: VaultText): boolean =>
    !isPrivate(context.settings, path) || isPrivate(context.settings, within);
  const loose = new Set(
    inside.filter((note) => isUnsorted(note) && !isFrontPage(note) && !isDatedByFolder(note) && mayLeave(note)),
  );
  const emptiesInbox = within !== '' && isWithin(within, inboxFolder);
  const isHomeless = (folder: string): boolean =>
    isWithin(folder, inboxFolder) || (within === '' && heaps.has(folder) && !isShelf(folder));
  return {
    loose: [...loose],
    settled: inside.filter((note) => !loose.has(note)),
    filed: (emptiesInbox ? notes : inside).filter(
      (note) => !isUnsorted(note) && folderOf(note.path) !== '' && !isWithin(note.path, inboxFolder),
    ),
    homeless: new Set([...loose].map(({ path }) => path).filter((path) => isHomeless(folderOf(path)))),
    leftAlone,
  };
}
