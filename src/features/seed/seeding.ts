import { applyChanges } from '../../changes/apply';
import { audit } from '../../changes/audit';
import { storedIn } from '../../formats/input-file';
import { readFiles } from '../../formats/read-files';
import type { ApplyOutcome } from '../../model/batch';
import type { Context } from '../../model/context';
import type { Heap } from '../../model/heap';
import type { Job, Stage } from '../../model/job';
import type { Plan } from '../../model/plan';
import { Problem } from '../../model/problem';
import type { Source } from '../../model/source';
import { planFromMarkdown, type PlanReading } from '../../plan/read-markdown';
import { counted } from '../../text/wording';
import { SURFACE, importChanges, type Import } from './import-changes';
import { rememberLeftOut } from './left-out';
import type { SeedOptions } from './pending';
import { caughtUp, proposePlan, splitBySubject, studyAgain, studyImport, type Studied } from './propose';
import { situationOf, type Situation } from './situation';
import { foundIn, survey, type Found, type Survey } from './survey';

const PLAN_SURFACE = 'seed-import-plan';

/** Records that the user went no further than the plan or the diff. */
export function recordDecline(
  context: Context,
  step: 'plan' | 'diff',
  action: 'skip' | 'abort',
  note?: string,
): Promise<void> {
  return audit(context, [{ surface: step === 'plan' ? PLAN_SURFACE : SURFACE, action, note }]);
}

/** One import, from finding the files to applying it. The source is read once; the vault is looked at afresh for each step. */
export class Seeding {
  private heap?: Heap;
  private situation?: Situation;
  private studied?: Studied;
  private prepared?: Import & { plan: Plan };

  private constructor(
    private readonly context: Context,
    private readonly source: Source,
    private readonly surveyed: Survey,
  ) {}

  static async start(context: Context, source: Source, job: Job): Promise<Seeding> {
    if (source.place.kind === 'vault' && source.place.path === '') {
      throw new Problem('That folder is the vault itself. Choose a folder inside it, or one outside.');
    }
    return new Seeding(context, source, await survey(source, job));
  }

  get found(): Found {
    return foundIn(this.surveyed);
  }

  async propose(options: SeedOptions, job: Job): Promise<Plan> {
    this.studied = await studyImport(await this.look(job, 'reading'), options, job);
    const plan = await proposePlan(this.studied, 0, job);
    const note = `${counted(plan.notes.length, 'note')} in ${counted(plan.groups.length - 1, 'group')}`;
    await audit(this.context, [
      { surface: PLAN_SURFACE, action: 'generate', note },
      { surface: PLAN_SURFACE, action: 'preview', note },
    ]);
    return plan;
  }

  /** Takes up a stored plan, so that it can be proposed at another detail. */
  async study(proposed: Plan, options: SeedOptions, job: Job): Promise<void> {
    this.studied = await studyAgain(proposed, this.situation ?? (await this.look(job, 'reading')), options, job);
  }

  async proposeAt(detail: number, job: Job): Promise<Plan> {
    if (!this.studied) throw new Problem('These notes have not been read. Close the plan and open it again.');
    return proposePlan(this.studied, detail, job);
  }

  async split(plan: Plan, group: string, job: Job): Promise<Plan> {
    return splitBySubject(plan, group, this.situation ?? (await this.look(job, 'reading')), this.studied, job);
  }

  /** Reads an edited plan against what the source holds. */
  async readPlan(markdown: string, job: Job): Promise<PlanReading> {
    const { documents } = await this.read(job);
    return planFromMarkdown(markdown, new Set(documents.map((document) => document.path)));
  }

  async prepare(approved: Plan, job: Job): Promise<Import> {
    const situation = await this.look(job, 'preparing');
    const { plan, warnings } = caughtUp(approved, situation);
    const prepared = await importChanges(plan, situation, job);
    prepared.changeSet.warnings.push(...warnings);
    const note = counted(prepared.changeSet.changes.length, 'change');
    await audit(this.context, [
      { surface: PLAN_SURFACE, action: 'apply', note: 'The plan was approved' },
      { surface: SURFACE, action: 'generate', note },
      { surface: SURFACE, action: 'preview', note },
    ]);
    this.prepared = { ...prepared, plan };
    return prepared;
  }

  async apply(job: Job): Promise<ApplyOutcome> {
    if (!this.prepared) throw new Problem('There are no changes to apply. Review the plan again.');
    await rememberLeftOut(this.context, this.source.place, this.prepared.plan);
    const outcome = await applyChanges(this.context, this.prepared.changeSet, job);
    // A file can change without its size or time showing it, so after a stale preview everything is read again.
    if (outcome.kind === 'stale') this.situation = undefined;
    return outcome;
  }

  private async read(job: Job): Promise<Heap> {
    if (this.heap) return this.heap;
    const files = this.surveyed.files.map((file) => storedIn(this.source, file));
    const heap = await readFiles(files, this.context, job);
    return (this.heap = { ...heap, skipped: [...this.surveyed.skipped, ...heap.skipped] });
  }

  private async look(job: Job, stage: Stage): Promise<Situation> {
    const source = { context: this.context, place: this.source.place, heap: await this.read(job) };
    return (this.situation = await situationOf(source, job, stage, this.situation));
  }
}
