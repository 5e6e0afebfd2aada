import { runArchitect } from '../../features/checkup/architect/architect';
import { reportChanges } from '../../features/checkup/architect/note';
import type { ArchitectReport, Recommendation } from '../../features/checkup/architect/report';
import { proposeMoves } from '../../features/reorganise/propose';
import type { ChangeSummary } from '../../model/change-set';
import type { Job } from '../../model/job';
import type { Plan } from '../../model/plan';
import type { SourcePlace } from '../../model/source';
import { scanVault } from '../../notes/vault-scan';
import type { Session } from '../session';

/** The report on the vault's shape, and what can be done with it. */
export class ArchitectCalls {
  constructor(private readonly session: Session) {}

  /** Leaves the changes under review as they are, so a timer may call it at any time. */
  architect(job: Job): Promise<ArchitectReport> {
    return runArchitect(this.session.context, job);
  }

  async prepareShapeNote(report: ArchitectReport): Promise<ChangeSummary> {
    return this.session.prepare(await reportChanges(this.session.context, report));
  }

  async planMoves(
    place: SourcePlace,
    moves: Recommendation['moves'],
    job: Job,
  ): Promise<{ proposed: Plan; plan: Plan }> {
    const { context } = this.session;
    return proposeMoves(context, { place, moves }, await scanVault(context.vault, job, 'reading'), job);
  }
}
