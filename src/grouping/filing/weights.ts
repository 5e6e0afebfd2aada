import type { Row } from '../likeness/sparse';

/** A weight for each feature in each folder. Few features matter to many folders, so only those that do are kept. */
export class Weights {
  private readonly byFeature = new Map<number, { folders: number[]; values: number[] }>();

  add({ ids, values }: Row, folder: number, times: number): void {
    for (let at = 0; at < ids.length; at++) {
      let list = this.byFeature.get(ids[at]);
      if (!list) this.byFeature.set(ids[at], (list = { folders: [], values: [] }));
      const place = list.folders.indexOf(folder);
      if (place >= 0) list.values[place] += times * values[at];
      else list.values[list.folders.push(folder) - 1] = times * values[at];
    }
  }

  of(feature: number, folder: number): number {
    const list = this.byFeature.get(feature);
    return list?.values[list.folders.indexOf(folder)] ?? 0;
  }

  /** The product of a note with one folder's weights. */
  product({ ids, values }: Row, folder: number): number {
    return values.reduce((sum, value, at) => sum + value * this.of(ids[at], folder), 0);
  }

  /** The product of a note with each folder's weights. */
  products({ ids, values }: Row, folderCount: number): Float64Array {
    const sums = new Float64Array(folderCount);
    for (let at = 0; at < ids.length; at++) {
      const list = this.byFeature.get(ids[at]);
      if (!list) continue;
      const { folders, values: weights } = list;
      const value = values[at];
      for (let place = 0; place < folders.length; place++) sums[folders[place]] += value * weights[place];
    }
    return sums;
  }
}
