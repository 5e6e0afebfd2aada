import { collapse } from './communities';
import { divide, type Division } from './division';
import { stretch, type Pace } from '../progress';
import type { Corpus } from '../likeness/corpus';
import { lengthOf, membersByLabel, sampleOf, sumOf } from '../likeness/sparse';
import { Tally } from '../likeness/tally';

/** This many notes are enough to tell how alike a group's notes are. */
const SAMPLE = 40;
/**
 * Two groups may be one when they have `pull` of the ties that chance would give them, and notes across them have
 * `kinship` of the likeness of notes within them. Lower bars give more suggestions, most of them wrong.
 */
const MERGE = { pull: 0.85, kinship: 0.62, pairsTried: 12 };
/** The merged group must also have words of its own more than its halves do, by `gain`. */
const MARKS = { terms: 5, sample: 100, gain: 0.06 };
/**
 * A group may be two when at most `crossing` of its ties run between the parts. A smaller part than `smallest` is
 * mostly a chapter of the same subject. Such a clear line shows at a low resolution, so no higher one is tried.
 */
const SPLIT = { crossing: 0.135, smallest: 8, resolution: 0.7, notesTried: 2000 };

/** The mean likeness between two different notes, from the sum of their vectors. */
function likenessWithin({ vectors: { rows } }: Corpus, members: number[], tally: Tally): number {
  for (const note of members) tally.addRow(rows[note]);
  const selves = members.reduce((sum, note) => sum + lengthOf(rows[note]) ** 2, 0);
  return (lengthOf(tally.take()) ** 2 - selves) / (pairsIn(members) || 1);
}

const pairsIn = ({ length }: number[]): number => length * (length - 1);

/** How well its best few terms pick a group out of the corpus, from 0 to 1: all its notes use them, and no others do. */
function distinctness({ terms: { counts, spread } }: Corpus, members: number[], tally: Tally): number {
  const sample = sampleOf(members, MARKS.sample);
  for (const note of sample) for (const term of counts[note].ids) tally.add(term, members.length / sample.length);
  const { ids, values } = tally.take();
  const marks = values.map((uses, at) => (2 * Math.min(uses, spread[ids[at]])) / (members.length + spread[ids[at]]));
  const best = marks.sort().slice(-MARKS.terms);
  return best.reduce((sum, mark) => sum + mark, 0) / MARKS.terms;
}

/** Pairs of groups that are nearly one subject, the closest first. Labels below `first` are kept folders. */
export function closePairs(corpus: Corpus, labels: Int32Array, first: number): [number, number][] {
  const groups = membersByLabel(labels);
  if (groups.length - first < 2) return [];
  const between = collapse(corpus.graph, labels);
  const volumes = between.map(sumOf);
  const whole = volumes.reduce((sum, volume) => sum + volume, 0);
  const tally = new Tally(corpus.vectors.width);
  const kinshipOf = (pair: number[]): number => {
    const [a, b] = pair.map((label) => sampleOf(groups[label], SAMPLE));
    const both = [...a, ...b];
    const [inA, inB, inBoth] = [a, b, both].map((members) => likenessWithin(corpus, members, tally));
    const across = (inBoth * pairsIn(both) - inA * pairsIn(a) - inB * pairsIn(b)) / (2 * a.length * b.length);
    return inA > 0 && inB > 0 ? across / Math.sqrt(inA * inB) : 0;
  };
  const terms = new Tally(corpus.terms.spread.length);
  const gainOf = (a: number[], b: number[]): number => {
    const [inA, inB, inBoth] = [a, b, [...a, ...b]].map((members) => distinctness(corpus, members, terms));
    return inBoth - (inA * a.length + inB * b.length) / (a.length + b.length);
  };
  return between
    .flatMap(({ ids, values }, a) =>
      Array.from(ids, (b, at) => ({ a, b, pull: (values[at] * whole) / (volumes[a] * volumes[b]) })),
    )
    .filter(({ a, b, pull }) => a >= first && b > a && pull >= MERGE.pull)
    .sort((one, other) => other.pull - one.pull)
    .slice(0, MERGE.pairsTried)
    .map(({ a, b }) => ({ a, b, kinship: kinshipOf([a, b]) }))
    .filter(({ a, b, kinship }) => kinship >= MERGE.kinship && gainOf(groups[a], groups[b]) >= MARKS.gain)
    .sort((one, other) => other.kinship - one.kinship)
    .map(({ a, b }) => [a, b]);
}

/** Groups whose parts have little to do with each other, the clearest first. Labels below `first` are kept folders. */
export async function looseGroups(
  corpus: Corpus,
  labels: Int32Array,
  first: number,
  pace: Pace,
): Promise<(Division & { label: number })[]> {
  const tally = new Tally(corpus.vectors.width);
  const loosestFirst = membersByLabel(labels)
    .map((members, label) => ({ members, label }))
    .filter(({ members, label }) => label >= first && members.length >= 2 * SPLIT.smallest)
    .map((group) => ({ ...group, likeness: likenessWithin(corpus, sampleOf(group.members, SAMPLE), tally) }))
    .sort((a, b) => a.likeness - b.likeness);
  const found: (Division & { label: number })[] = [];
  let tried = 0;
  for (const { members, label } of loosestFirst) {
    if (tried + members.length > SPLIT.notesTried) continue;
    const step = stretch(pace, tried / SPLIT.notesTried, (tried + members.length) / SPLIT.notesTried);
    tried += members.length;
    const division = await divide(corpus, members, step, SPLIT.resolution);
    if (
      division &&
      division.crossing <= SPLIT.crossing &&
      division.parts.every((part) => part.length >= SPLIT.smallest)
    )
      found.push({ ...division, label });
  }
  return found.sort((a, b) => a.crossing - b.crossing);
}
