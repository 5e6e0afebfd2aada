import { lengthOf, type Row } from '../likeness/sparse';
import { Weights } from './weights';

export interface Example {
  row: Row;
  folder: number;
  /** 1 for an ordinary note. */
  weight: number;
}

/** Higher trusts single notes less. */
const SLACK = 0.25;
/** A note pushes against this many new folders a step, which keeps the weights sparse. */
const RIVALS = 3;
const SMALLEST_STEP = 0.02;
/** The centres speak up for small folders, which a margin machine neglects. */
const CENTRE_SHARE = 1;

/**
 * A linear support vector machine for each folder, solved in the dual by coordinate descent, beside each folder's
 * centre. A note should score 1 in its folder and at most 0 in the others, so one that is like nothing scores 0.
 * Both are sums over notes, so any note can be taken out again.
 */
export class Model {
  private readonly machine = new Weights();
  private readonly centres = new Weights();
  private readonly shares = new Map<Example, Map<number, number>>();
  private readonly squares: number[] = [];
  /** For each folder, the part of its centre's square that is each note times itself. */
  private readonly ownSquares: number[] = [];
  /** How many notes each folder has. */
  readonly sizes: number[] = [];

  add(example: Example): void {
    while (this.sizes.length <= example.folder)
      for (const list of [this.sizes, this.squares, this.ownSquares]) list.push(0);
    this.shares.set(example, new Map([[example.folder, 0]]));
    this.shiftCentre(example, 1);
  }

  remove(example: Example): void {
    for (const [folder, share] of this.shares.get(example) ?? []) this.machine.add(example.row, folder, -share);
    if (this.shares.delete(example)) this.shiftCentre(example, -1);
  }

  /** Gives one note the best share in the weights, with all other notes as they are. */
  fit(example: Example): void {
    const { row, folder: own, weight } = example;
    const shares = this.shares.get(example);
    if (!shares) return;
    const scores = this.machine.products(row, this.sizes.length);
    const rivals: number[] = [];
    for (let folder = 0; folder < scores.length; folder++) {
      if (scores[folder] > SMALLEST_STEP && !shares.has(folder)) rivals.push(folder);
    }
    for (const rival of rivals.sort((a, b) => scores[b] - scores[a]).slice(0, RIVALS)) shares.set(rival, 0);
    const slack = SLACK / weight;
    const curve = lengthOf(row) ** 2 + slack;
    for (const [folder, share] of shares) {
      const best = share + ((folder === own ? weight ** 0.25 : 0) - scores[folder] - slack * share) / curve;
      const next = folder === own ? Math.max(best, 0) : Math.min(best, 0);
      if (Math.abs(next - share) < SMALLEST_STEP) continue;
      this.machine.add(row, folder, next - share);
      shares.set(folder, next);
    }
  }

  /** The folders that have notes, best first. */
  rank(row: Row): { folder: number; score: number }[] {
    const [scores, near] = [this.machine, this.centres].map((weights) => weights.products(row, this.sizes.length));
    return this.sizes
      .flatMap((size, folder) =>
        size > 0 ? { folder, score: scores[folder] + (CENTRE_SHARE * near[folder]) / this.lengthOf(folder) } : [],
      )
      .sort((a, b) => b.score - a.score);
  }

  /** The cosine of a note and a folder's centre, over the features that count. */
  likeness({ ids, values }: Row, folder: number, counts: (feature: number) => boolean): number {
    const row = { ids, values: values.map((value, at) => (counts(ids[at]) ? value : 0)) };
    return this.centres.product(row, folder) / this.lengthOf(folder);
  }

  /** A note's likeness to a folder, as a share of the likeness that the folder's notes have to the rest of it. */
  typicality(row: Row, folder: number): number {
    const [size, squares] = [this.sizes[folder], this.squares[folder]];
    const shared = (squares - this.ownSquares[folder]) / size;
    const rest = squares - 2 * shared - this.ownSquares[folder] / size;
    const usual = shared / Math.sqrt(Math.max(rest, 1e-6));
    return this.centres.product(row, folder) / this.lengthOf(folder) / Math.max(usual, 1e-6);
  }

  /** How much each of a note's features adds to a folder's score. */
  reasons({ ids, values }: Row, folder: number): Map<number, number> {
    const weightOf = (id: number): number =>
      this.machine.of(id, folder) + (CENTRE_SHARE * this.centres.of(id, folder)) / this.lengthOf(folder);
    return new Map(Array.from(ids, (id, at) => [id, values[at] * weightOf(id)]));
  }

  private lengthOf(folder: number): number {
    return Math.sqrt(Math.max(this.squares[folder], 1e-6));
  }

  private shiftCentre({ row, folder, weight }: Example, sign: number): void {
    this.squares[folder] += 2 * sign * weight * this.centres.product(row, folder) + (weight * lengthOf(row)) ** 2;
    this.ownSquares[folder] += sign * (weight * lengthOf(row)) ** 2;
    this.centres.add(row, folder, sign * weight);
    this.sizes[folder] += sign;
  }
}
