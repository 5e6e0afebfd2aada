import { NONE } from '../groups/subjects';
import { SHOWN } from '../likeness/keywords';
import { membersByLabel } from '../likeness/sparse';
import { Tally } from '../likeness/tally';
import type { Name } from '../naming/namer';
import { mapPaced } from '../progress';
import { everyFolder, labelsOf, type Folder } from './folder';
import type { Grower } from './sub-folders';

/** So many of the folders that a note is most tied to are tried. */
const TRIED = 5;
/** A heading with a folder's name multiplies the ties to it by one more than this. A plain word or a topic counts half. */
const NAME_WORTH = 2;
/** The name of the folder above counts this much. */
const PARENT_WORTH = 0.7;
/** A note moves only to a folder that suits it this many times better. */
const LEAD = 2.2;
/** A larger folder has more ties to everything, so they are divided by its size to this power. */
const SIZE_POWER = 0.3;

/**
 * Once folders have names, a note that is headed "Docker" belongs in Docker, though its words tie it a little more to
 * Python. Each note goes where its ties and the folders' names together are strongest. `settled` notes stay.
 */
export async function refile(
  { corpus: { graph }, pace }: Grower,
  tops: Folder[],
  settled: Set<number>,
): Promise<Folder[]> {
  const folders = everyFolder(tops);
  const parents = new Map(folders.flatMap((folder) => folder.children.map((child) => [child, folder] as const)));
  const labels = labelsOf(
    folders.map(({ notes }) => notes),
    graph.length,
  );
  const ties = new Tally(folders.length);
  const worthOf = (label: number, note: number): number => {
    const folder = folders[label];
    const shown = (name?: Name): number => (name ? (name.kind === 'name' ? 1 : 0.5) * name.shownBy(note) : 0);
    const named = Math.max(shown(folder.name), PARENT_WORTH * shown(parents.get(folder)?.name));
    return (ties.sums[label] / (folder.notes.length + 1) ** SIZE_POWER) * (1 + NAME_WORTH * named);
  };
  const moved = await mapPaced(graph, pace, ({ ids, values }, note) => {
    let best = labels[note];
    if (folders[best]?.isSeries || settled.has(note)) return best;
    for (let at = 0; at < ids.length; at++) if (labels[ids[at]] !== NONE) ties.add(labels[ids[at]], values[at]);
    let most = best === NONE ? 0 : LEAD * worthOf(best, note);
    // A note that was like no group joins a folder only if it is about that folder's subject.
    const mayJoin = (label: number): boolean =>
      !folders[label].isSeries && (labels[note] !== NONE || folders[label].name.shownBy(note) >= SHOWN.stressed);
    ties.keepStrongest(TRIED);
    for (const label of ties.ids.subarray(0, ties.size)) {
      const worth = label === labels[note] || !mayJoin(label) ? 0 : worthOf(label, note);
      if (worth > most) [best, most] = [label, worth];
    }
    ties.clear();
    return best;
  });
  const members = membersByLabel(Int32Array.from(moved));
  const refiled = (folder: Folder): Folder => ({
    ...folder,
    notes: members[folders.indexOf(folder)] ?? [],
    children: folder.children.map(refiled),
  });
  return tops.map(refiled);
}
