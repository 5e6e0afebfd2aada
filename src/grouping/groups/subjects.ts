import { findCommunities } from './communities';
import { measureFits, shareOfTies, type Fit } from './fit';
import { COPY_LIKENESS } from '../embeddings/meaning-fit';
import { stretch, type Pace } from '../progress';
import type { Corpus } from '../likeness/corpus';
import { membersByLabel, median, type Row } from '../likeness/sparse';
import { Tally } from '../likeness/tally';

export const SMALLEST_GROUP = 3;
/** The label of a note that is in no group. */
export const NONE = -1;

/** Notes on different subjects reach about this likeness by chance. Higher sends more good notes to the inbox. */
const CHANCE_LIKENESS = 0.06;
/** A note is also a stray when it has less than this share of the likeness that is usual in its group. */
const STRAY_SHARE = 0.35;
/** A loose note joins a source folder when it is this many times more like it than like any other group. */
const CLEAR_LEAD = 1.25;
/** It must also have this share of the likeness that is usual in the folder. */
const JOINING_SHARE = 0.6;
/** Strays pair up by chance. A group short of both these marks counts only if it stands well apart from the others. */
const BEYOND_CHANCE = { size: 8, likeness: 0.17 };
const WEAKEST_GROUP = 0.11;

/** People make more folders for more notes, but far from in proportion. Below a hundred notes, a finer cut only halves subjects. */
const resolutionFor = (notes: number): number =>
  Math.max(notes < 100 ? 0.9 + notes / 100 : Math.min(1.75 + 0.5 * Math.log10(notes / 50), 3.75), 1);

function graphAmong(graph: Row[], wanted: (note: number) => boolean): Row[] {
  const tally = new Tally(graph.length);
  return graph.map(({ ids, values }, note) => {
    if (wanted(note)) for (let at = 0; at < ids.length; at++) if (wanted(ids[at])) tally.add(ids[at], values[at]);
    return tally.take();
  });
}

/** Takes the notes out of groups that are too small, from the label `first` on, and closes the gaps in the labels. */
export function dropSmallGroups(labels: Int32Array, smallest: number, first = 0): Int32Array {
  let next = 0;
  const kept = membersByLabel(labels).map((members, label) =>
    label < first || members.length >= smallest ? next++ : NONE,
  );
  return labels.map((label) => kept[label] ?? NONE);
}

/** A label for each group. Near copies, such as days left as their template, would else be cut into equal groups. */
function joinTwins(groups: number[][], fits: Fit[], first: number): number[] {
  const copies = groups.map(
    (members, group) =>
      group >= first && members.length > 0 && members.every((note) => fits[note].rivalLikeness >= COPY_LIKENESS),
  );
  let labels = [...groups.keys()];
  groups.forEach((members, group) => {
    if (!copies[group] || fits[members[0]].rival < first) return;
    const [from, to] = [labels[group], labels[fits[members[0]].rival]];
    labels = labels.map((label) => (label === from ? to : label));
  });
  return labels;
}

/** Moves each free note to the group whose centre it is most like, or out of all groups when it is like none. */
async function reassign(
  corpus: Corpus,
  labels: Int32Array,
  fixed: Int32Array,
  moving: boolean,
  pace: Pace,
): Promise<Int32Array> {
  const folders = membersByLabel(fixed).length;
  const fits = await measureFits(corpus, labels, pace);
  const groups = membersByLabel(labels);
  const usual = groups.map((members) => median(members.map((note) => fits[note].own)));
  const real = groups.map((members, group) => {
    if (group < folders || members.length >= BEYOND_CHANCE.size || usual[group] >= BEYOND_CHANCE.likeness) return true;
    return usual[group] >= Math.max(WEAKEST_GROUP, 2 * median(members.map((note) => fits[note].rivalLikeness)));
  });
  const suits = (likeness: number, group: number): boolean =>
    real[group] && likeness >= Math.max(CHANCE_LIKENESS, STRAY_SHARE * usual[group]);
  const seats = labels.map((label, note) => {
    if (fixed[note] !== NONE) return label;
    const { own, rival, rivalLikeness } = fits[note];
    const linked = label !== NONE && corpus.notes[note].links.some((target) => labels[target] === label);
    const stays = label !== NONE && (linked || suits(own, label));
    if (rival === NONE || !suits(rivalLikeness, rival)) return stays ? label : NONE;
    if (rival < folders) {
      const clear = rivalLikeness > CLEAR_LEAD * own && rivalLikeness > JOINING_SHARE * usual[rival];
      return clear ? rival : stays ? label : NONE;
    }
    // Links are the author's own word, so likeness alone does not outvote them.
    const tied =
      linked && shareOfTies(corpus.graph[note], labels, label) > shareOfTies(corpus.graph[note], labels, rival);
    return !stays || (moving && rivalLikeness > own && !tied) ? rival : label;
  });
  const twins = joinTwins(groups, fits, folders);
  return seats.map((label) => twins[label] ?? NONE);
}

/**
 * A group for each note, or `NONE`. Notes with a label in `fixed` keep it, and new groups are numbered after those.
 */
export async function findSubjects(corpus: Corpus, fixed: Int32Array, pace: Pace): Promise<Int32Array> {
  const folders = membersByLabel(fixed).length;
  const isFree = (note: number): boolean => fixed[note] === NONE;
  const free = fixed.filter((label) => label === NONE).length;
  if (free === 0) return fixed;
  const graph = folders === 0 ? corpus.graph : graphAmong(corpus.graph, isFree);
  const communities = await findCommunities(graph, resolutionFor(free), stretch(pace, 0, 0.4));
  let labels: Int32Array = fixed.map((label, note) => (isFree(note) ? folders + communities[note] : label));
  // A few notes on a single subject have no communities. Those that are like the rest will make one group.
  if (membersByLabel(dropSmallGroups(labels, SMALLEST_GROUP, folders)).length === folders) {
    labels = fixed.map((label) => (label === NONE ? folders : label));
  }
  // The second round only lets go of notes that the first left stranded. More moving blurs groups of uneven shape.
  for (let round = 0; round < 2; round++) {
    labels = dropSmallGroups(labels, SMALLEST_GROUP, folders);
    labels = await reassign(corpus, labels, fixed, round === 0, stretch(pace, 0.4 + 0.3 * round, 0.7 + 0.3 * round));
  }
  return dropSmallGroups(labels, SMALLEST_GROUP, folders);
}
