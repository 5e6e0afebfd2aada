import {
  dropPending,
  loadPending,
  savePending,
  type PendingImport,
  type SeedOptions,
} from '../../features/seed/pending';
import { readPlanNote, removePlanNote, writePlanNote } from '../../features/seed/plan-note';
import { Seeding, recordDecline } from '../../features/seed/seeding';
import type { Found } from '../../features/seed/survey';
import type { ChangeSummary } from '../../model/change-set';
import type { Job } from '../../model/job';
import type { Plan } from '../../model/plan';
import { Problem } from '../../model/problem';
import type { Source } from '../../model/source';
import type { PlanReading } from '../../plan/read-markdown';
import type { Session } from '../session';

/** One import at a time, from its survey to its changes. */
export class SeedCalls {
  private current?: Seeding;

  constructor(private readonly session: Session) {}

  private get seeding(): Seeding {
    if (!this.current) throw new Problem('No folder is chosen. Run “Seed vault from folder” again.');
    return this.current;
  }

  /** Makes this the source of the calls below, and counts what it holds. */
  async survey(source: Source, job: Job): Promise<Found> {
    this.current = undefined;
    this.current = await Seeding.start(this.session.context, source, job);
    return this.current.found;
  }

  /** Reads and groups the source. The plan has no notes when all of them are in the vault already. */
  propose(options: SeedOptions, job: Job): Promise<Plan> {
    return this.seeding.propose(options, job);
  }

  /** Reads and studies the notes of a stored plan, which `propose` does for a new one. */
  study(proposed: Plan, options: SeedOptions, job: Job): Promise<void> {
    return this.seeding.study(proposed, options, job);
  }

  /** The studied notes in fewer folders, or in more. */
  proposeAt(detail: number, job: Job): Promise<Plan> {
    return this.seeding.proposeAt(detail, job);
  }

  /** Splits a group by subject. The plan comes back as it was if the group has no parts. */
  split(plan: Plan, group: string, job: Job): Promise<Plan> {
    return this.seeding.split(plan, group, job);
  }

  /** Works out every change that the plan needs, writing none. It has no changes when there is nothing to do. */
  async prepare(plan: Plan, job: Job): Promise<ChangeSummary> {
    const { seeding } = this;
    const { changeSet } = await seeding.prepare(plan, job);
    return this.session.prepare(changeSet, async (applying) => {
      const outcome = await seeding.apply(applying);
      if (outcome.kind === 'applied') this.current = undefined;
      return outcome;
    });
  }

  /** Records that the user skipped or aborted at the plan or at the diff. */
  decline(step: 'plan' | 'diff', action: 'skip' | 'abort'): Promise<void> {
    return recordDecline(this.session.context, step, action);
  }

  loadPending(): Promise<PendingImport | null> {
    return loadPending(this.session.context);
  }

  savePending(pending: PendingImport): Promise<void> {
    return savePending(this.session.context, pending);
  }

  /** Forgets the unfinished import, and takes its plan note away. */
  async clearPending(): Promise<void> {
    const pending = await this.loadPending().catch(() => null);
    if (pending?.planNote) await this.removePlanNote(pending.planNote);
    await dropPending(this.session.context);
  }

  /** Writes the plan as a note for the user to edit, and gives its path. */
  writePlanNote(plan: Plan): Promise<string> {
    return writePlanNote(this.session.context, plan);
  }

  /** Reads the note back against the plan it was written from. Null if the note is gone. */
  readPlanNote(path: string, written: Plan): Promise<PlanReading | null> {
    return readPlanNote(this.session.context, path, written);
  }

  removePlanNote(path: string): Promise<void> {
    return removePlanNote(this.session.context, path);
  }
}
