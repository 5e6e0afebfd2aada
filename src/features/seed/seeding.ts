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
import type { Material } from '../taxonomy/material';
import { loadGuidance, type Guidance } from './guidance';
import { SURFACE, importChanges } from './import-changes';
import { rememberLeftOut } from './left-out';
import type { SeedOptions } from './pending';
import {
  PLAN_SURFACE,
  authoringOf,
  hasEmbeddings,
  recordPreview,
  recordProposal,
  type Planning,
  type Prepared,
} from './planning';
import { caughtUp, proposePlan, splitBySubject, studyAgain, studyImport, type Studied } from './propose';
import { sendableDocuments, topOf } from './sendable';
import { situationOf, type Situation } from './situation';
import { foundIn, survey, type Found, type Survey } from './survey';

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
export class Seeding implements Planning {
  private heap?: Heap;
  private situation?: Situation;
  private studied?: Studied;
  private options: SeedOptions = { regroup: false };
  private prepared?: Prepared & { plan: Plan };

  private constructor(
    private readonly context: Context,
    private readonly source: Source,
    private readonly surveyed: Survey,
    private readonly guidance: Guidance,
  ) {}

  static async start(context: Context, source: Source, job: Job): Promise<Seeding> {
    if (source.place.kind === 'vault' && source.place.path === '') {
      throw new Problem('That folder is the vault itself. Choose a folder inside it, or one outside.');
    }
    return new Seeding(context, source, await survey(source, job), await loadGuidance(context));
  }

  get found(): Found {
    return foundIn(this.surveyed);
  }

  async propose(options: SeedOptions, job: Job): Promise<Plan> {
    this.options = options;
    this.studied = await studyImport(await this.look(job, 'reading'), options, job);
    const plan = await proposePlan(this.studied, 0, job);
    await recordProposal(this.context, plan);
    return plan;
  }

  async study(proposed: Plan, options: SeedOptions, job: Job): Promise<void> {
    const embeddings = hasEmbeddings(proposed)
      ? await (await import('../taxonomy/embedding')).keptEmbeddings(proposed, await this.material(job), job)
      : undefined;
    const situation = this.situation ?? (await this.look(job, 'reading'));
    this.studied = await studyAgain(proposed, situation, options, job, embeddings);
  }

  async material(job: Job): Promise<Material> {
    const situation = this.situation ?? (await this.look(job, 'reading'));
    return {
      context: this.context,
      notes: await sendableDocuments(situation, job),
      loose: (this.studied ?? situation.heap).documents.map(({ path }) => path),
      folders: situation.vault.folders,
      projects: this.guidance.guide?.projects ?? [],
      split: (plan, group, splitting) => this.split(plan, group, splitting),
      regroup: async (embeddings, grouping) => {
        const studied = await studyImport(situation, this.options, grouping, embeddings);
        const plan = await proposePlan(studied, 0, grouping);
        this.studied = studied;
        return plan;
      },
    };
  }

  async proposeAt(detail: number, job: Job): Promise<Plan> {
    if (!this.studied) throw new Problem('These notes have not been read. Close the plan and open it again.');
    return proposePlan(this.studied, detail, job);
  }

  async split(plan: Plan, group: string, job: Job): Promise<Plan> {
    return splitBySubject(plan, group, this.situation ?? (await this.look(job, 'reading')), this.studied, job);
  }

  async readPlan(markdown: string, job: Job): Promise<PlanReading> {
    const { documents } = await this.read(job);
    return planFromMarkdown(markdown, new Set(documents.map((document) => document.path)));
  }

  async prepare(approved: Plan, job: Job, options?: SeedOptions): Promise<Prepared> {
    if (approved.inPlace) throw new Problem('That plan reorganises a vault, and cannot be used for an import.');
    const situation = await this.look(job, 'preparing');
    const { plan, warnings } = caughtUp(approved, situation);
    const authoring = await authoringOf(this.context, plan, topOf(this.source.place));
    const { author, meter } = authoring ?? {};
    const prepared = await importChanges(plan, situation, job, { move: options?.move, author, meter });
    prepared.spent = meter?.spent;
    warnings.push(...this.guidance.warnings.filter((warning) => !plan.warnings.includes(warning)));
    prepared.changeSet.warnings.push(...warnings, ...(authoring?.warnings ?? []));
    await recordPreview(this.context, prepared.changeSet);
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
    const heap = await readFiles(files, { pdf: this.context.pdf, circle: this.guidance.guide }, job);
    return (this.heap = { ...heap, skipped: [...this.surveyed.skipped, ...heap.skipped] });
  }

  private async look(job: Job, stage: Stage): Promise<Situation> {
    const { context, guidance } = this;
    const source = { context, guidance, place: this.source.place, heap: await this.read(job) };
    return (this.situation = await situationOf(source, job, stage, this.situation));
  }
}
