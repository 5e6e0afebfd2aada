import type { Row } from './sparse';

/** Rows are cut from blocks of up to this many entries, since a buffer for each row keeps the collector busy. */
const LARGEST_BLOCK = 1 << 16;
/** Dropping this many bits of a positive 32-bit float leaves its band, of which there are eight to a doubling. */
const BAND_SHIFT = 20;
const bands = new Int32Array(1 << (31 - BAND_SHIFT));
/**
 * Sampling pays when at least `least` sums are wanted out of `excess` times as many. About `ofWanted` of those are in
 * the sample. Zeroing every sum is quicker than finding the used ones, up to `filledBelow` times as many.
 */
const SAMPLED = { least: 32, excess: 6, ofWanted: 8, filledBelow: 8 };

/** The value that would stand at `rank` if the first `size` were sorted, largest first. Reorders them. */
function valueAtRank(values: Float32Array, size: number, rank: number): number {
  let low = 0;
  let high = size - 1;
  while (low < high) {
    const pivot = values[(low + high) >> 1];
    let left = low;
    let right = high;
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

/** Sums values by id, and is emptied in the time it took to fill. */
export class Tally {
  readonly sums: Float64Array;
  readonly ids: Int32Array;
  size = 0;
  private block: Row = { ids: new Int32Array(0), values: new Float32Array(0) };
  private used = 0;
  private spare = new Float32Array(0);
  private spareBits = new Int32Array(0);
  private saved = new Float64Array(0);

  constructor(width: number) {
    this.sums = new Float64Array(width);
    // `addRange` writes one past the last id.
    this.ids = new Int32Array(width + 1);
  }

  /** The value must be above zero. */
  add(id: number, value: number): void {
    if (this.sums[id] === 0) this.ids[this.size++] = id;
    this.sums[id] += value;
  }

  addRow(row: Row, weight = 1): void {
    this.addRange(row, 0, row.ids.length, weight);
  }

  /** The hottest loop in grouping. It has no branch, since the processor could not foresee one. */
  addRange({ ids, values }: Row, from: number, to: number, weight: number): void {
    const { sums, ids: seen } = this;
    let size = this.size;
    for (let at = from; at < to; at++) {
      const id = ids[at];
      const sum = sums[id];
      seen[size] = id;
      size += +(sum === 0);
      sums[id] = sum + values[at] * weight;
    }
    this.size = size;
  }

  drop(id: number): void {
    if (this.sums[id] === 0) return;
    this.sums[id] = 0;
    this.ids[this.ids.indexOf(id)] = this.ids[--this.size];
  }

  clear(): void {
    const { sums, ids, size } = this;
    for (let at = 0; at < size; at++) sums[ids[at]] = 0;
    this.size = 0;
  }

  /** Forgets all but the largest sums. Of equal ones, those added first stay. */
  keepStrongest(count: number): void {
    if (this.size <= count) return;
    if (this.spare.length < this.size) {
      this.spare = new Float32Array(2 * this.size);
      this.spareBits = new Int32Array(this.spare.buffer);
    }
    if (count >= SAMPLED.least && this.size > SAMPLED.excess * count) this.dropWeak(count);
    const { sums, ids, size, spare, spareBits } = this;
    // Counting by band leaves only the sums in one band to be ranked.
    let top = 0;
    for (let at = 0; at < size; at++) spare[at] = sums[ids[at]];
    for (let at = 0; at < size; at++) {
      const band = spareBits[at] >> BAND_SHIFT;
      bands[band]++;
      if (band > top) top = band;
    }
    let edge = top;
    let room = count;
    while (bands[edge] < room) room -= bands[edge--];
    bands.fill(0, 0, top + 1);
    let doubtful = 0;
    for (let at = 0; at < size; at++) if (spareBits[at] >> BAND_SHIFT === edge) spare[doubtful++] = spare[at];
    const least = valueAtRank(spare, doubtful, room - 1);
    for (let at = 0; at < doubtful; at++) if (spare[at] > least) room--;
    let kept = 0;
    for (let at = 0; at < size; at++) {
      const id = ids[at];
      const sum = Math.fround(sums[id]);
      if (sum > least || (sum === least && room-- > 0)) ids[kept++] = id;
      else sums[id] = 0;
    }
    this.size = kept;
  }

  /** A short cut that never loses one of the strongest: a sample sets a bar, and one pass drops what is under it. */
  private dropWeak(count: number): void {
    const { sums, ids, size, spare, spareBits: passed } = this;
    const stride = Math.floor(count / SAMPLED.ofWanted);
    let taken = 0;
    for (let at = 0; at < size; at += stride) spare[taken++] = sums[ids[at]];
    const bar = valueAtRank(spare, taken, 2 * SAMPLED.ofWanted);
    let kept = 0;
    for (let at = 0; at < size; at++) if (Math.fround(sums[ids[at]]) >= bar) passed[kept++] = ids[at];
    if (kept < count) return;
    if (this.saved.length < kept) this.saved = new Float64Array(2 * kept);
    const { saved } = this;
    for (let at = 0; at < kept; at++) saved[at] = sums[passed[at]];
    if (sums.length < SAMPLED.filledBelow * size) sums.fill(0);
    else this.clear();
    for (let at = 0; at < kept; at++) sums[(ids[at] = passed[at])] = saved[at];
    this.size = kept;
  }

  /** Empties the tally into a row. */
  take(): Row {
    const { sums, ids: seen, size } = this;
    if (this.used + size > this.block.ids.length) {
      const length = Math.max(size, Math.min(4 * this.block.ids.length, LARGEST_BLOCK));
      this.block = { ids: new Int32Array(length), values: new Float32Array(length) };
      this.used = 0;
    }
    const ids = this.block.ids.subarray(this.used, this.used + size);
    const values = this.block.values.subarray(this.used, this.used + size);
    for (let at = 0; at < size; at++) {
      const id = seen[at];
      ids[at] = id;
      values[at] = sums[id];
      sums[id] = 0;
    }
    this.used += size;
    this.size = 0;
    return { ids, values };
  }
}
