import { mapPaced, stretch, type Pace } from '../progress';
import { sampleOf, seededRandom, type Row } from '../likeness/sparse';
import type { Vectors } from '../likeness/vectors';

/** More rounds give truer themes, and each costs two passes over every vector. */
const ROUNDS = 4;
/** The broad themes of a larger corpus show in a sample of this size. */
const NOTES_LEARNT_FROM = 2000;
const AXES_AT_ONCE = 4;

/** At 0.5 this is plain LSA. Higher favours the broad themes, which are the ones that people make folders for. */
const STRENGTH_POWER = 0.75;

/** Each note as a point of length one among the main themes of the corpus. */
export interface Themes {
  points: Float32Array;
  size: number;
}

/** Makes the columns of a matrix, stored by rows, orthogonal and of length one. Returns the lengths they had. */
function orthonormalise(matrix: Float32Array, size: number): Float64Array {
  const factor = new Float64Array(size * size);
  for (let row = 0; row < matrix.length; row += size) {
    for (let a = 0; a < size; a++) {
      const value = matrix[row + a];
      for (let b = 0; b <= a; b++) factor[a * size + b] += value * matrix[row + b];
    }
  }
  // Cholesky. A column that depends on earlier ones gets a length of zero.
  const lengths = new Float64Array(size);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b <= a; b++) {
      let rest = factor[a * size + b];
      for (let c = 0; c < b; c++) rest -= factor[a * size + c] * factor[b * size + c];
      if (a === b) lengths[a] = rest > 1e-10 * factor[a * size + a] ? Math.sqrt(rest) : 0;
      else factor[a * size + b] = lengths[b] && rest / lengths[b];
    }
  }
  for (let row = 0; row < matrix.length; row += size) {
    for (let a = 0; a < size; a++) {
      let rest = matrix[row + a];
      for (let b = 0; b < a; b++) rest -= factor[a * size + b] * matrix[row + b];
      matrix[row + a] = lengths[a] && rest / lengths[a];
    }
  }
  return lengths;
}

/** Adds each note's point to its terms. Four axes at a time, which halves the cost of the loop. */
function spreadOverTerms({ rows, width }: Vectors, points: Float32Array, size: number): Float32Array {
  const terms = new Float32Array(width * size);
  rows.forEach(({ ids, values }, note) => {
    for (let axis = 0; axis < size; axis += AXES_AT_ONCE) {
      const from = note * size + axis;
      const a = points[from];
      const b = points[from + 1];
      const c = points[from + 2];
      const d = points[from + 3];
      for (let at = 0; at < ids.length; at++) {
        const to = ids[at] * size + axis;
        const value = values[at];
        terms[to] += value * a;
        terms[to + 1] += value * b;
        terms[to + 2] += value * c;
        terms[to + 3] += value * d;
      }
    }
  });
  return terms;
}

async function gatherFromTerms(rows: Row[], terms: Float32Array, size: number, pace: Pace): Promise<Float32Array> {
  const points = new Float32Array(rows.length * size);
  await mapPaced(rows, pace, ({ ids, values }, note) => {
    for (let axis = 0; axis < size; axis += AXES_AT_ONCE) {
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let at = 0; at < ids.length; at++) {
        const from = ids[at] * size + axis;
        const value = values[at];
        a += value * terms[from];
        b += value * terms[from + 1];
        c += value * terms[from + 2];
        d += value * terms[from + 3];
      }
      const to = note * size + axis;
      points[to] = a;
      points[to + 1] = b;
      points[to + 2] = c;
      points[to + 3] = d;
    }
  });
  return points;
}

/** Themes semantic analysis by subspace iteration. It sees that notes are on one subject when they share few words. */
export async function findThemes(vectors: Vectors, wanted: number, pace: Pace): Promise<Themes> {
  const size = AXES_AT_ONCE * Math.ceil(wanted / AXES_AT_ONCE);
  const sample = { rows: sampleOf(vectors.rows, NOTES_LEARNT_FROM), width: vectors.width };
  const random = seededRandom(1);
  let points: Float32Array = new Float32Array(sample.rows.length * size).map(() => random() - 0.5);
  let strengths: Float64Array = new Float64Array(size);
  for (let round = 0; round < ROUNDS; round++) {
    const step = stretch(pace, round / ROUNDS, (round + 1) / ROUNDS);
    await step(0);
    const terms = spreadOverTerms(sample, points, size);
    points = await gatherFromTerms(round === ROUNDS - 1 ? vectors.rows : sample.rows, terms, size, step);
    strengths = orthonormalise(points, size);
  }
  await pace(1);
  const scales = strengths.map((strength) => strength ** STRENGTH_POWER);
  for (let row = 0; row < points.length; row += size) {
    let squares = 0;
    for (let axis = 0; axis < size; axis++) squares += (points[row + axis] *= scales[axis]) ** 2;
    for (let axis = 0; axis < size; axis++) points[row + axis] /= Math.sqrt(squares) || 1;
  }
  return { points, size };
}

export function themeLikeness({ points, size }: Themes, a: number, b: number): number {
  let sum = 0;
  for (let axis = 0; axis < size; axis++) sum += points[a * size + axis] * points[b * size + axis];
  return sum;
}
