import type { Pace } from './pace';
import { seededRandom } from './sparse';
import type { Vectors } from './vectors';

/** More rounds give truer themes, and each costs two passes over every vector. */
const ROUNDS = 4;

/** At 0.5 this is plain LSA. Higher favours the broad themes, which are the ones that people make folders for. */
const STRENGTH_POWER = 0.75;

/** Each note as a point of length one among the main themes of the pile. */
export interface Latent {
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

function spreadOverTerms({ rows, width }: Vectors, points: Float32Array, size: number): Float32Array {
  const terms = new Float32Array(width * size);
  rows.forEach(({ ids, values }, note) => {
    const from = note * size;
    for (let at = 0; at < ids.length; at++) {
      const to = ids[at] * size;
      const value = values[at];
      for (let axis = 0; axis < size; axis++) terms[to + axis] += value * points[from + axis];
    }
  });
  return terms;
}

function gatherFromTerms({ rows }: Vectors, terms: Float32Array, size: number): Float32Array {
  const points = new Float32Array(rows.length * size);
  rows.forEach(({ ids, values }, note) => {
    const to = note * size;
    for (let at = 0; at < ids.length; at++) {
      const from = ids[at] * size;
      const value = values[at];
      for (let axis = 0; axis < size; axis++) points[to + axis] += value * terms[from + axis];
    }
  });
  return points;
}

/** Latent semantic analysis by subspace iteration. It sees that notes are on one subject when they share few words. */
export async function findThemes(vectors: Vectors, size: number, pace: Pace): Promise<Latent> {
  const random = seededRandom(1);
  let points: Float32Array = Float32Array.from({ length: vectors.rows.length * size }, () => random() - 0.5);
  let strengths: Float64Array = new Float64Array(size);
  for (let round = 0; round < ROUNDS; round++) {
    await pace(round / ROUNDS);
    const terms = spreadOverTerms(vectors, points, size);
    await pace((round + 0.4) / ROUNDS);
    points = gatherFromTerms(vectors, terms, size);
    await pace((round + 0.8) / ROUNDS);
    strengths = orthonormalise(points, size);
  }
  const scales = strengths.map((strength) => strength ** STRENGTH_POWER);
  for (let row = 0; row < points.length; row += size) {
    let squares = 0;
    for (let axis = 0; axis < size; axis++) squares += (points[row + axis] *= scales[axis]) ** 2;
    for (let axis = 0; axis < size; axis++) points[row + axis] /= Math.sqrt(squares) || 1;
  }
  return { points, size };
}

export function themeLikeness({ points, size }: Latent, a: number, b: number): number {
  let sum = 0;
  for (let axis = 0; axis < size; axis++) sum += points[a * size + axis] * points[b * size + axis];
  return sum;
}
