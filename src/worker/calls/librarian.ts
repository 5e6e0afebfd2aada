import { applyChanges } from '../../changes/apply';
import { ifPossible } from '../../changes/files';
import type { Finding, LibrarianResult } from '../../features/checkup/librarian/finding';
import { fixChanges } from '../../features/checkup/librarian/fixes/changes';
import { runLibrarian } from '../../features/checkup/librarian/run';
import { dismissFindings, forgetFixes, waitingFixes } from '../../features/checkup/librarian/state';
import { memoryOptions } from '../../features/interview/setup/places';
import type { ChangeSummary } from '../../model/change-set';
import type { Job } from '../../model/job';
import type { Session } from '../session';

/** The daily check-up. Only `prepareFixes` replaces the change set that is under review. */
export class LibrarianCalls {
  constructor(private readonly session: Session) {}

  librarian(job: Job): Promise<LibrarianResult> {
    const { context } = this.session;
    return runLibrarian(context, job, memoryOptions(context.settings));
  }

  /** Reads one state file, and no note. */
  waitingFixes(): Promise<Finding[]> {
    return waitingFixes(this.session.context);
  }

  async prepareFixes(ids: string[], job: Job): Promise<ChangeSummary> {
    const { context } = this.session;
    const changeSet = await fixChanges(context, ids, job);
    return this.session.prepare(changeSet, async (applying) => {
      const outcome = await applyChanges(context, changeSet, applying);
      // The vault has changed by now, so a state file that cannot be saved must not pass for a failure.
      if (outcome.kind === 'applied') await ifPossible(forgetFixes(context, ids));
      return outcome;
    });
  }

  dismissFindings(ids: string[]): Promise<void> {
    return dismissFindings(this.session.context, ids);
  }
}
