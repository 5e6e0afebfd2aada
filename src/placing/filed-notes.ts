import type { Home } from '../grouping/existing-folders/joining';
import { groupableOf } from '../grouping/vault-notes';
import type { Groupable } from '../model/cluster';
import type { Context } from '../model/context';
import type { Document } from '../model/document';
import { leftAloneIn } from '../notes/left-alone';
import { folderFault } from '../notes/names';
import { folderOf, isWithin } from '../notes/paths';
import { groupBy } from '../text/group-by';
import type { ImportState } from './import-state';

/** The share of a source folder's earlier notes that must be in one place for new ones to follow them. */
const MOSTLY = 2 / 3;
const FOLLOWING = { confidence: 0.95, reason: 'Earlier notes from the same source folder are in it.' };

/** Gives a test of the folders that may take notes. */
export async function openToNotes(context: Context): Promise<(folder: string) => boolean> {
  const whyAlone = await leftAloneIn(context);
  return (folder) =>
    !folderFault(folder) && !isWithin(folder, context.settings.inboxFolder) && !whyAlone(`${folder}/-.md`);
}

/** The vault's notes in folders that an import may add to. */
export async function filedNotes({ context, vault, links }: ImportState): Promise<Groupable[]> {
  if (vault.texts.size === 0) return [];
  const leftAlone = await leftAloneIn(context);
  const isOpen = (path: string): boolean =>
    folderOf(path) !== '' &&
    !folderFault(folderOf(path)) &&
    !isWithin(path, context.settings.inboxFolder) &&
    !links.holds(path) &&
    !leftAlone(path);
  return [...vault.texts.values()].filter(({ path }) => isOpen(path)).map((note) => groupableOf(note));
}

/** For each new document, by its index, where the earlier notes of its source sub-folder mostly are now. */
export function foldersOfEarlierNotes(
  fresh: Document[],
  filed: Groupable[],
  { heap, notes }: ImportState,
): Map<number, Home> {
  if (notes.size === 0) return new Map();
  const open = new Set(filed.map(({ path }) => folderOf(path)));
  const folders = new Map<string, string>();
  for (const [shelf, documents] of groupBy(heap.documents, (document) => document.shelf)) {
    const places = documents.flatMap(({ path }) => {
      const earlier = notes.get(path);
      return earlier && earlier.state !== 'deleted' ? folderOf(earlier.note.path) : [];
    });
    const most = [...groupBy(places, (folder) => folder)].find(([, all]) => all.length >= MOSTLY * places.length);
    // A folder that holds the whole source says nothing of a note's subject.
    if (shelf !== '' && documents.length < heap.documents.length && most && open.has(most[0]))
      folders.set(shelf, most[0]);
  }
  return new Map(
    fresh.flatMap(({ shelf }, index): [number, Home][] => {
      const folder = folders.get(shelf);
      return folder === undefined ? [] : [[index, { folder, ...FOLLOWING }]];
    }),
  );
}
