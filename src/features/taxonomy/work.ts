import type { Corpus } from '../../grouping/likeness/corpus';
import type { Plan } from '../../model/plan';
import { counted, inSeries } from '../../text/wording';
import type { Asking } from './asking';
import type { Tree, TreeFolder } from './tree';
import type { View } from './view';

const UNUSED = {
  folder: ['folder that cannot be made or breaks your outline', 'folders that cannot be made or break your outline'],
  empty: ['folder that got no notes', 'folders that got no notes'],
  filing: ['filing of an unknown or repeated number', 'filings of unknown or repeated numbers'],
  change: ['merge or name that cannot be applied', 'merges or names that cannot be applied'],
} as const;

/** Counts what a model said that was not used. */
export class Unused {
  private readonly counts = new Map<keyof typeof UNUSED, number>();

  add(kind: keyof typeof UNUSED, count = 1): void {
    if (count > 0) this.counts.set(kind, (this.counts.get(kind) ?? 0) + count);
  }

  get sentences(): string[] {
    const parts = Array.from(this.counts, ([kind, count]) => counted(count, UNUSED[kind][0], UNUSED[kind][1]));
    return parts.length > 0 ? [`Not used from the model’s answers: ${inSeries(parts)}.`] : [];
  }
}

/** What the passes share. */
export interface Work {
  offline: Plan;
  view: View;
  tree: Tree;
  /** Where the model put each note, by its path. Null is “fits nowhere”. */
  filed: Map<string, TreeFolder | null>;
  unused: Unused;
  asking: Asking;
  /** For the engine, with each note's place in it by path. */
  corpus: Corpus;
  places: Map<string, number>;
}
