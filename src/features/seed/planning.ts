import { audit } from '../../changes/audit';
import type { ApplyOutcome } from '../../model/batch';
import type { ChangeSet } from '../../model/change-set';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import type { Mistake, OutlineText } from '../../model/outline';
import type { Plan } from '../../model/plan';
import type { SourceQuestion } from '../../model/source';
import type { PlanReading } from '../../plan/read-markdown';
import { counted } from '../../text/wording';
import type { Authoring } from '../taxonomy/assist';
import type { Material } from '../taxonomy/material';
import type { FileOutcome } from '../../placing/outcomes';
import type { SeedOptions } from './pending';
import type { PlanNotes } from '../../placing/plan-notes';

export const PLAN_SURFACE = 'seed-import-plan';

export interface Prepared {
  changeSet: ChangeSet;
  accounts: FileOutcome[];
  /** What the whole run has cost, in dollars, if the user agreed to a service. */
  spent?: number;
}

/** Work that goes by way of a plan and a diff: an import, or reorganising the vault. */
export interface Planning {
  /** The plan has no notes when there is nothing to decide. */
  propose(options: SeedOptions, job: Job): Promise<Plan>;
  /** What the last plan had to leave open. Propose again with the answer as `sameSource`. */
  question?(): SourceQuestion | null;
  /** Whether nothing was ever imported into the vault, as far as the last plan could tell. */
  isFirstImport?(): boolean;
  /** Takes up a stored plan, so that it can be proposed at another detail. */
  study(proposed: Plan, options: SeedOptions, job: Job): Promise<void>;
  proposeAt(detail: number, job: Job): Promise<Plan>;
  /** The plan comes back as it was if the group has no parts. */
  split(plan: Plan, group: string, job: Job): Promise<Plan>;
  /** What is wrong with an outline, given the notes that there are. */
  checkOutline(outline: OutlineText, job: Job): Promise<Mistake[]>;
  /** The notes of the plan that was last proposed or studied. */
  notes(job: Job): Promise<PlanNotes>;
  /** The notes as a model or an embedding service may have them. */
  material(job: Job): Promise<Material>;
  /** Reads an edited plan against the notes that there are. */
  readPlan(markdown: string, job: Job): Promise<PlanReading>;
  /** Works out every change that the plan needs, writing none. There are none when there is nothing to do. */
  prepare(plan: Plan, job: Job, options?: SeedOptions): Promise<Prepared>;
  apply(job: Job): Promise<ApplyOutcome>;
}

export const hasEmbeddings = ({ assistance }: Plan): boolean => (assistance?.embeddings ?? 'offline') !== 'offline';

/** Nothing about models is loaded for a plan that was made without them. */
export async function authoringOf(context: Context, plan: Plan, source?: string): Promise<Authoring | undefined> {
  return plan.assistance && (await import('../taxonomy/assist')).authoringFor(context, plan, source);
}

export function recordProposal(context: Context, plan: Plan): Promise<void> {
  const note = `${counted(plan.notes.length, 'note')} in ${counted(plan.groups.length - 1, 'group')}`;
  return audit(context, [
    { surface: PLAN_SURFACE, action: 'generate', note },
    { surface: PLAN_SURFACE, action: 'preview', note },
  ]);
}

export function recordPreview(context: Context, { surface, changes }: ChangeSet): Promise<void> {
  const note = counted(changes.length, 'change');
  return audit(context, [
    { surface: PLAN_SURFACE, action: 'apply', note: 'The plan was approved' },
    { surface, action: 'generate', note },
    { surface, action: 'preview', note },
  ]);
}
