import { isHeapName } from '../../grouping/existing-folders/heap-names';
import { jumbledFolders } from '../../grouping/existing-folders/jumbled';
import { groupableOf } from '../../grouping/vault-notes';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import type { SourcePlace } from '../../model/source';
import type { FileInfo } from '../../model/vault';
import { leftAloneIn, type LeftAlone } from '../../notes/left-alone';
import { extensionOf, folderOf, isWithin, pathKey } from '../../notes/paths';
import type { VaultScan, VaultText } from '../../notes/vault-scan';
import { isPrivate } from '../../services/privacy';
import { isFolderNote } from '../../placing/folder-note-changes';
import { isDatedByFolder } from '../../placing/folder-dates';
import { groupBy } from '../../text/group-by';
import { isDocument, standingAlone } from './documents';
import { isFrontPage, startPages } from '../../placing/start-pages';
import { unsortedIn } from './unsorted';

/** With this many notes directly in a folder, the owner may wonder why it was not divided. */
const LARGE = 100;

/** The files of the folder that is reorganised, by what may happen to them. */
export interface Sorting {
  /** To be given a folder. */
  loose: VaultText[];
  /** The loose files that are not notes. */
  documents: FileInfo[];
  /** In a folder of the owner's, or a start page. */
  settled: VaultText[];
  /** The folders that loose notes may join are those of these notes. */
  filed: VaultText[];
  /** The owner's folders that could be divided, largest first. */
  crowded: { folder: string; count: number; jumbled: boolean }[];
  leftAlone: Map<LeftAlone, number>;
}

export async function sortNotes(context: Context, vault: VaultScan, place: SourcePlace, job: Job): Promise<Sorting> {
  const { settings } = context;
  const { inboxFolder, projectsFolder, meetingsFolder, referencesFolder } = settings;
  const within = place.path;
  const whyAlone = await leftAloneIn(context, vault);
  const leftAlone = new Map<LeftAlone, number>();
  const notes: VaultText[] = [];
  for (const note of vault.texts.values()) {
    if (extensionOf(note.path) !== 'md') continue;
    const why = whyAlone(note.path);
    if (!why) notes.push(note);
    else if (isWithin(note.path, within)) leftAlone.set(why, (leftAlone.get(why) ?? 0) + 1);
  }

  const isUnsorted = unsortedIn(settings, within);
  // A file that left a private folder could be sent from then on.
  const mayLeave = ({ path }: FileInfo): boolean =>
    isUnsorted(folderOf(path)) && (!isPrivate(settings, path) || isPrivate(settings, within));
  const inside = notes.filter(({ path }) => isWithin(path, within));
  const starts = await startPages(context, place, { notes: inside, vault }, job);
  // What is divided stays under the folder's own name, and so under a year in that.
  const losesYear = (note: VaultText): boolean =>
    isDatedByFolder(note) &&
    (isWithin(within, inboxFolder) || isDatedByFolder({ ...note, path: note.path.slice(within.length) }));
  const loose = new Set(
    inside.filter((note) => mayLeave(note) && !starts.has(note.path) && !isFrontPage(note) && !losesYear(note)),
  );
  const documents = [...vault.files.values()].filter(
    (file) => mayLeave(file) && !starts.has(file.path) && isDocument(file.path, whyAlone),
  );

  const namesBelow = (folder: string): string[] =>
    (isWithin(folder, within) ? folder.slice(within.length) : folder).split('/').filter(Boolean);
  const owned = [...groupBy(inside, ({ path }) => folderOf(path))].filter(
    ([folder, members]) => !isUnsorted(folder) && !members.some(isFolderNote),
  );
  const jumbled = await jumbledFolders(
    inside.map((note) => groupableOf(note)),
    new Set(owned.map(([folder]) => folder).filter((folder) => namesBelow(folder).length === 1)),
    job,
  );
  const roots = [projectsFolder, meetingsFolder, referencesFolder].map(pathKey);
  // Any note at all is like some of those in "Notes".
  const hasSubject = (folder: string): boolean =>
    !isWithin(folder, inboxFolder) &&
    !isUnsorted(folder) &&
    !jumbled.has(folder) &&
    !roots.includes(pathKey(folder)) &&
    !namesBelow(folder).every(isHeapName);
  return {
    loose: [...loose],
    documents: await standingAlone(documents, vault, job),
    settled: inside.filter((note) => !loose.has(note)),
    filed: (isWithin(within, inboxFolder) ? notes : inside).filter(({ path }) => hasSubject(folderOf(path))),
    crowded: owned
      .map(([folder, members]) => ({ folder, count: members.length, jumbled: jumbled.has(folder) }))
      .filter((each) => each.jumbled || each.count >= LARGE)
      .sort((a, b) => b.count - a.count),
    leftAlone,
  };
}
