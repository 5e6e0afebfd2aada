import { dropHarvest } from '../../features/garden/harvest';
import { Reorganising } from '../../features/reorganise/reorganising';
import {
  dropPending,
  loadPending,
  savePending,
  type PendingImport,
  type SeedOptions,
} from '../../features/seed/pending';
import { readPlanNote, removePlanNote, writePlanNote } from '../../features/seed/plan-note';
import type { Planning } from '../../features/seed/planning';
import { Seeding, recordDecline } from '../../features/seed/seeding';
import type { Found } from '../../features/seed/survey';
import type { Offer } from '../../features/taxonomy/offer';
import type { ChatQuestion } from '../../features/taxonomy/question';
import type { ChangeSummary } from '../../model/change-set';
import type { Job } from '../../model/job';
import type { Plan } from '../../model/plan';
import type { Source, SourcePlace, SourceQuestion } from '../../model/source';
import type { PlanReading } from '../../plan/read-markdown';
import type { Session } from '../session';

/** One import or reorganisation at a time, from its survey to its changes. Most calls are those of `Planning`. */
export class SeedCalls {
  constructor(private readonly session: Session) {}

  private get seeding(): Planning {
    return this.session.planned;
  }

  /** Makes this the source of the calls below, and counts what it holds. */
  async survey(source: Source, job: Job): Promise<Found> {
    this.session.planning = undefined;
    const seeding = await Seeding.start(this.session.context, source, job);
    this.session.planning = seeding;
    return seeding.found;
  }

  /** Makes the calls below reorganise this folder of the vault, or the whole vault for an empty path. */
  reorganise(place: SourcePlace): void {
    this.session.planning = new Reorganising(this.session.context, place);
  }

  propose(options: SeedOptions, job: Job): Promise<Plan> {
    return this.seeding.propose(options, job);
  }

  isFirstImport(): boolean {
    return this.seeding.isFirstImport?.() ?? false;
  }

  /** What the last plan had to leave open. */
  sourceQuestion(): SourceQuestion | null {
    return this.seeding.question?.() ?? null;
  }

  study(proposed: Plan, options: SeedOptions, job: Job): Promise<void> {
    return this.seeding.study(proposed, options, job);
  }

  proposeAt(detail: number, job: Job): Promise<Plan> {
    return this.seeding.proposeAt(detail, job);
  }

  split(plan: Plan, group: string, job: Job): Promise<Plan> {
    return this.seeding.split(plan, group, job);
  }

  /** What using the services would send and cost. Null if none is set up. It makes no request. */
  async offer(plan: Plan, job: Job): Promise<Offer | null> {
    const { offerFor } = await import('../../features/taxonomy/offer');
    return offerFor(plan, await this.seeding.material(job), 'plan');
  }

  /** What to paste into a chat assistant. Null if no note may be shared. */
  async chatQuestion(plan: Plan, job: Job): Promise<ChatQuestion | null> {
    const { chatQuestion } = await import('../../features/taxonomy/question');
    return chatQuestion(plan, await this.seeding.material(job));
  }

  /** Only for an offer that the user has agreed to. */
  async assist(plan: Plan, job: Job): Promise<Plan> {
    const { assist } = await import('../../features/taxonomy/assist');
    return assist(plan, await this.seeding.material(job), 'plan', job);
  }

  async prepare(plan: Plan, options: SeedOptions, job: Job): Promise<ChangeSummary & { spent?: number }> {
    const { seeding } = this;
    const { changeSet, spent } = await seeding.prepare(plan, job, options);
    const summary = this.session.prepare(changeSet, async (applying) => {
      const outcome = await seeding.apply(applying);
      if (outcome.kind === 'applied') this.session.planning = undefined;
      return outcome;
    });
    return { ...summary, spent };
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
    if (pending?.source.kind === 'garden') await dropHarvest(this.session.context);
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
