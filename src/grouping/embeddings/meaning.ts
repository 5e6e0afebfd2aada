import { mapPaced, type Pace } from '../progress';

/** Among fewer notes, what they all have in common cannot be told from what some are about. */
const FEWEST = 6;

/** A note's embedding without what all of them share, at length one. Undefined for a note that has none. */
export type Point = Float32Array | undefined;

/** What embeddings add to the words. */
export interface Meaning {
  points: Point[];
  /** Their share in a likeness, from 0 to 1. The words have the rest. */
  share: number;
}

export function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

export function addTo(sum: Float32Array, vector: Float32Array, weight = 1): void {
  for (let at = 0; at < sum.length; at++) sum[at] += weight * vector[at];
}

/** Null if too few notes have an embedding. One that is broken, or of another size than most, counts as none. */
export async function centredPoints(embeddings: Point[], pace: Pace): Promise<Point[] | null> {
  const sizes = embeddings.flatMap((embedding) => embedding?.length ?? []).sort((a, b) => a - b);
  if (sizes.length < FEWEST) return null;
  const size = sizes[sizes.length >> 1];
  const sum = new Float32Array(size);
  const lengths = await mapPaced(embeddings, pace, (embedding) => {
    const length = embedding?.length === size ? Math.sqrt(dot(embedding, embedding)) : 0;
    if (!embedding || !length || !Number.isFinite(length)) return 0;
    addTo(sum, embedding, 1 / length);
    return length;
  });
  const count = lengths.filter(Boolean).length;
  const points = await mapPaced(embeddings, pace, (embedding, note) => {
    if (!embedding || !lengths[note]) return undefined;
    const point = new Float32Array(size);
    addTo(point, embedding, 1 / lengths[note]);
    addTo(point, sum, -1 / count);
    const length = Math.sqrt(dot(point, point));
    // Anything less is rounding.
    if (length < 1e-3) return undefined;
    for (let at = 0; at < size; at++) point[at] /= length;
    return point;
  });
  return points.filter(Boolean).length < FEWEST ? null : points;
}
