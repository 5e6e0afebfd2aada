/** One row of a sparse matrix: a note's terms, or its neighbours in a graph. */
export interface Row {
  ids: Int32Array;
  values: Float32Array;
}

/** Sums values by id, and is emptied in the time it took to fill. */
export class Tally {
  readonly sums: Float64Array;
  readonly ids: Int32Array;
  size = 0;

  constructor(width: number) {
    this.sums = new Float64Array(width);
    this.ids = new Int32Array(width);
  }

  /** The value must be above zero. */
  add(id: number, value: number): void {
    if (this.sums[id] === 0) this.ids[this.size++] = id;
    this.sums[id] += value;
  }

  addRow({ ids, values }: Row, weight = 1): void {
    // The hottest loop in grouping, so it does not call `add`.
    const { sums, ids: seen } = this;
    let size = this.size;
    for (let at = 0; at < ids.length; at++) {
      const id = ids[at];
      if (sums[id] === 0) seen[size++] = id;
      sums[id] += values[at] * weight;
    }
    this.size = size;
  }

  clear(): void {
    for (let at = 0; at < this.size; at++) this.sums[this.ids[at]] = 0;
    this.size = 0;
  }

  /** Empties the tally into a row. */
  take(): Row {
    const ids = this.ids.slice(0, this.size);
    const values = new Float32Array(this.size);
    for (let at = 0; at < ids.length; at++) values[at] = this.sums[ids[at]];
    this.clear();
    return { ids, values };
  }
}

/** The value that would stand at `rank` if they were sorted, largest first. Reorders them. */
function valueAtRank(values: Float32Array, rank: number): number {
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const pivot = values[(low + high) >> 1];
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left] > pivot) left++;
      while (values[right] < pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (rank <= right) high = right;
    else if (rank >= left) low = left;
    else break;
  }
  return values[rank];
}

/** The largest entries of a row, in no order. */
export function strongest(row: Row, count: number): Row {
  if (row.ids.length <= count) return row;
  const least = valueAtRank(row.values.slice(), count - 1);
  const kept = { ids: new Int32Array(count), values: new Float32Array(count) };
  let size = 0;
  for (let at = 0; at < row.ids.length; at++) {
    if (row.values[at] <= least) continue;
    kept.ids[size] = row.ids[at];
    kept.values[size++] = row.values[at];
  }
  for (let at = 0; size < count; at++) {
    if (row.values[at] !== least) continue;
    kept.ids[size] = row.ids[at];
    kept.values[size++] = least;
  }
  return kept;
}

export function lengthOf({ values }: Row): number {
  let squares = 0;
  for (let at = 0; at < values.length; at++) squares += values[at] * values[at];
  return Math.sqrt(squares);
}

export function transpose(rows: Row[], width: number): Row[] {
  const starts = new Int32Array(width + 1);
  for (const { ids } of rows) for (let at = 0; at < ids.length; at++) starts[ids[at] + 1]++;
  for (let id = 0; id < width; id++) starts[id + 1] += starts[id];
  const [allIds, allValues] = [new Int32Array(starts[width]), new Float32Array(starts[width])];
  const next = starts.slice();
  rows.forEach(({ ids, values }, row) => {
    for (let at = 0; at < ids.length; at++) {
      allIds[next[ids[at]]] = row;
      allValues[next[ids[at]]++] = values[at];
    }
  });
  return Array.from({ length: width }, (_, id) => ({
    ids: allIds.subarray(starts[id], starts[id + 1]),
    values: allValues.subarray(starts[id], starts[id + 1]),
  }));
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
