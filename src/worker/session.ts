import { applyChanges } from '../changes/apply';
import { summarise } from '../changes/preview';
import type { Planning } from '../features/seed/planning';
import type { ApplyOutcome } from '../model/batch';
import type { ChangeSet, ChangeSummary } from '../model/change-set';
import type { Context } from '../model/context';
import type { Job } from '../model/job';
import { Problem } from '../model/problem';

interface Prepared {
  changeSet: ChangeSet;
  apply: (job: Job) => Promise<ApplyOutcome>;
}

/** What the calls of every feature share: the vault, and the one change set that is under review. */
export class Session {
  /** The one import or reorganisation that is being planned. */
  planning?: Planning;
  private held?: Prepared;

  constructor(readonly context: Context) {}

  /** Makes these the changes that `preview` and `apply` are about, and gives what the page needs of them. */
  prepare(changeSet: ChangeSet, apply = (job: Job) => applyChanges(this.context, changeSet, job)): ChangeSummary {
    this.held = { changeSet, apply };
    return summarise(changeSet);
  }

  get planned(): Planning {
    if (!this.planning) throw new Problem('No folder is chosen. Run “Seed vault from folder” again.');
    return this.planning;
  }

  get prepared(): Prepared {
    if (!this.held) throw new Problem('There are no changes to apply. Start again.');
    return this.held;
  }

  /** A change set can take hundreds of megabytes. */
  release(): void {
    this.held = undefined;
  }
}
