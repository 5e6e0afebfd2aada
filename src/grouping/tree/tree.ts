import { groupBy } from '../../text/group-by';
import { measureFits } from '../groups/fit';
import { NONE, SMALLEST_GROUP } from '../groups/subjects';
import { median, membersByLabel } from '../likeness/sparse';
import { keyOfName } from '../naming/namer';
import { stretch } from '../progress';
import {
  allNotesOf,
  dissolving,
  inOrder,
  joinNamesakes,
  labelsOf,
  LARGEST_PART,
  sizeOf,
  thinned,
  without,
  type Folder,
} from './folder';
import { namePatterns } from './name-patterns';
import { refile } from './refile';
import { withRoofs } from './roofs';
import {
  byYear,
  diaryAmong,
  diaryOf,
  keyOfSeries,
  isDatedSeries,
  joinStretches,
  MOSTLY,
  seriesIn,
  seriesName,
} from './series';
import { gatherNamesakes, smallestPart, withSubFolders, type Grower } from './sub-folders';

/** No path is deeper, but for a series' years. */
const DEEPEST = 3;
/** Sub-folders go, the smallest first, until there are this many notes for each folder. */
const NOTES_A_FOLDER = 6.7;
/** So few notes with no subject in their headings are leftovers, unless they are this much alike. */
const LEFTOVERS = { fewerThan: 8, likeness: 0.2 };

/** Groups of one name are one subject, which modularity has cut up. */
function joinByName(grower: Grower, groups: number[][]): number[][] {
  const { namer } = grower;
  const keyOf = (members: number[]): string | number[] => {
    const offer = namer.offerFor(members);
    if (offer.type === 'meeting') return keyOfSeries(grower, members) ?? members;
    const name = namer.single(offer);
    return name ? keyOfName(name) : members;
  };
  return Array.from(groupBy(groups, keyOf).values(), (same) => inOrder(same.flat()));
}

/** Each series goes whole to the group that has most of it, or makes one of its own. */
function withSeriesWhole(groups: number[][], series: number[][], count: number): number[][] {
  const labels = labelsOf(groups, count);
  series.forEach((notes, at) => {
    const [most] = [...groupBy(notes, (note) => labels[note]).values()].sort((a, b) => b.length - a.length);
    const label = labels[most[0]] === NONE || 2 * most.length < notes.length ? groups.length + at : labels[most[0]];
    for (const note of notes) labels[note] = label;
  });
  return membersByLabel(labels).filter(({ length }) => length > 0);
}

/** Top folders without those that are no folder: too few notes with words in them, or a few leftovers that met by chance. */
async function withoutLeftovers({ corpus, pace }: Grower, tops: Folder[]): Promise<Folder[]> {
  const hasWords = (note: number): boolean => /[\p{L}\p{N}]/u.test(corpus.notes[note].text.replace(/^\s*#+ .*/, ''));
  const isDoubtful = (top: Folder): boolean =>
    !top.isSeries && sizeOf(top) < LEFTOVERS.fewerThan && ['word', 'mixed', 'pair'].includes(top.name.kind);
  const labels = labelsOf(tops.map(allNotesOf), corpus.notes.length);
  const fits = tops.some(isDoubtful) ? await measureFits(corpus, labels, pace) : [];
  return tops.filter((top) => {
    const notes = allNotesOf(top);
    if (notes.filter(hasWords).length < SMALLEST_GROUP) return false;
    return !isDoubtful(top) || median(notes.map((note) => fits[note].own)) >= LEFTOVERS.likeness;
  });
}

/** The tree for the groups that are labelled from `first` on, and for the notes that have no label. */
export async function growTree(given: Grower, labels: Int32Array, first: number): Promise<Folder[]> {
  const { corpus, namer } = given;
  const count = corpus.notes.length;
  const during = (from: number, to: number): Grower => ({ ...given, pace: stretch(given.pace, from, to) });
  const grower = during(0, 0.3);
  const kept = membersByLabel(labels).slice(0, first).flat();
  const { series, datesAlone } = namePatterns(corpus, without([...labels.keys()], kept));
  const found = membersByLabel(labels).slice(first);
  const diary = diaryAmong(grower, found, datesAlone);
  const whole = withSeriesWhole(
    found.map((members) => without(members, diary)),
    series,
    count,
  );
  for (const [at, members] of whole.entries()) {
    await grower.pace(at / whole.length);
    namer.offerFor(members);
  }

  const patterned = new Set([...series.flat(), ...datesAlone]);
  const groups = joinByName(grower, whole);
  const [dated, courses, subjects]: [number[][], number[][], Folder[]] = [[], [], []];
  for (const [at, members] of groups.entries()) {
    const step = during(0.3 + (0.4 * at) / groups.length, 0.3 + (0.4 * (at + 1)) / groups.length);
    const own = series.filter(([note]) => members.includes(note));
    if (isDatedSeries(step, members, patterned)) dated.push(...(await seriesIn(step, members, own)));
    else if (own.flat().length >= MOSTLY * members.length) courses.push(...(await seriesIn(step, members, own)));
    else subjects.push(...(await withSubFolders(step, members, own)));
  }
  const stretches = joinByName(grower, await joinStretches(during(0.7, 0.75), joinByName(grower, dated)));
  const inSeries = [...stretches, ...courses].map((notes): Folder => {
    return { notes, children: [], name: seriesName(grower, notes), isSeries: true };
  });
  if (diary.length > 0) inSeries.push(diaryOf(grower, diary));

  let tops = [...gatherNamesakes(joinNamesakes(subjects)), ...inSeries];
  tops = await refile(during(0.75, 0.8), tops, new Set([...series.flat(), ...kept]));
  tops = dissolving(
    tops,
    (child, parent) => sizeOf(child) < smallestPart(count) || sizeOf(child) > LARGEST_PART * sizeOf(parent),
  );
  tops = (await withoutLeftovers(during(0.8, 0.85), tops)).map((top) => (top.isSeries ? byYear(corpus, top) : top));

  const apart = tops.filter(({ name }) => name.type !== 'reference');
  const roofed = await withRoofs(
    during(0.85, 1),
    tops.filter((top) => !apart.includes(top)),
    first + apart.length,
  );
  tops = dissolving([...apart, ...roofed], (child, _, depth) => depth > DEEPEST && child.name.kind !== 'year');
  return thinned(tops, Math.floor(count / NOTES_A_FOLDER) - first);
}
