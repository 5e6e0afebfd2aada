/** One row of a sparse matrix: a note's terms, or its neighbours in a graph. */
export interface Row {
  ids: Int32Array;
  values: Float32Array;
}

/** Rows laid end to end, for when there are too many to make an object of each. */
export interface Matrix extends Row {
  /** Where each row starts, and where the last one ends. */
  starts: Int32Array;
}

export function sumOf({ values }: Row): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum;
}

export function lengthOf({ values }: Row): number {
  let squares = 0;
  for (let at = 0; at < values.length; at++) squares += values[at] * values[at];
  return Math.sqrt(squares);
}

export function productOf({ ids, values }: Row, sums: Float64Array): number {
  let product = 0;
  for (let at = 0; at < ids.length; at++) product += values[at] * sums[ids[at]];
  return product;
}

export function transpose(rows: Row[], width: number): Matrix {
  const starts = new Int32Array(width + 1);
  for (const { ids } of rows) for (let at = 0; at < ids.length; at++) starts[ids[at] + 1]++;
  for (let id = 0; id < width; id++) starts[id + 1] += starts[id];
  const [allIds, allValues] = [new Int32Array(starts[width]), new Float32Array(starts[width])];
  const next = starts.slice();
  rows.forEach(({ ids, values }, row) => {
    for (let at = 0; at < ids.length; at++) {
      const to = next[ids[at]]++;
      allIds[to] = row;
      allValues[to] = values[at];
    }
  });
  return { ids: allIds, values: allValues, starts };
}

/** The positions that carry each label. A negative label belongs to none. */
export function membersByLabel(labels: Int32Array): number[][] {
  const members: number[][] = [];
  labels.forEach((label, position) => {
    while (members.length <= label) members.push([]);
    if (label >= 0) members[label].push(position);
  });
  return members;
}

export const median = (values: number[]): number => Float64Array.from(values).sort()[values.length >> 1];

/** Up to `count` items, evenly spread. */
export function sampleOf<Item>(items: Item[], count: number): Item[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, index) => items[Math.floor((index * items.length) / count)]);
}

/** The same numbers from 0 to 1 on every run. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const twice = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((twice ^ (twice >>> 15)) >>> 0) / 2 ** 32;
  };
}
