import { addTo, dot, type Meaning } from './meaning';
import { mapPaced, type Pace } from '../progress';
import { median } from '../likeness/sparse';

/** Notes that share this much of their words are copies, whatever a model makes of them. */
export const COPY_LIKENESS = 0.85;
/** A usual member's meaning counts as this much likeness at least, so that a group with few shared words can stand. */
const LEAST_USUAL = 0.25;
/** Faint likenesses are mostly chance, so they are raised no further than this. */
const LARGEST_SCALE = 1.5;

/** A note's likeness to a group, given what the words alone make it. */
export type Blend = (note: number, group: number, byWords: number) => number;

/**
 * Likeness of meaning is scaled so that a usual member has as much of it as of words. Then the same limits serve for
 * every model, and for notes and groups that have no embeddings, which go by words alone.
 */
export async function blendFor(
  { points, share }: Meaning,
  { labels, groups, ownByWords }: { labels: Int32Array; groups: number[][]; ownByWords: number[] },
  pace: Pace,
): Promise<Blend> {
  const centres = await mapPaced(groups, pace, (members) => {
    const embedded = members.map((note) => points[note]).filter((point) => point !== undefined);
    const sum = new Float32Array(embedded[0]?.length ?? 0);
    for (const point of embedded) addTo(sum, point);
    return { sum, squared: dot(sum, sum), count: embedded.length };
  });
  const likenessOf = (note: number, group: number): number | undefined => {
    const [point, { sum, squared, count }, self] = [points[note], centres[group], Number(labels[note] === group)];
    if (!point || count - self < 2) return undefined;
    const product = dot(point, sum);
    return Math.max(product - self, 0) / Math.sqrt(Math.max(squared - self * (2 * product - 1), 1e-3));
  };
  const placed = groups.flat();
  const usual = median((await mapPaced(placed, pace, (note) => likenessOf(note, labels[note]) ?? [])).flat());
  // When all are in one group, centring has left them nothing in common.
  if (!usual) return (_note, _group, byWords) => byWords;
  const scale = Math.min(Math.max(median(placed.map((note) => ownByWords[note])), LEAST_USUAL) / usual, LARGEST_SCALE);
  return (note, group, byWords) => {
    const likeness = byWords < COPY_LIKENESS ? likenessOf(note, group) : undefined;
    return likeness === undefined ? byWords : (1 - share) * byWords + share * Math.min(scale * likeness, COPY_LIKENESS);
  };
}
