import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import type { Assistance, Plan } from '../../model/plan';
import { isCancelled } from '../../model/problem';
import { openEmbedder } from '../../services/embeddings/open-embedder';
import { ServiceFailure } from '../../services/healing/failure';
import type { Meter } from '../../services/meter';
import { openModel } from '../../services/models/open-model';
import { ProjectAuthor } from '../../folder-notes/author';
import { Asking } from './asking';
import { byNote, textsToEmbed } from './embedding';
import type { Material } from './material';
import type { Scope } from './offer';
import { runPasses } from './passes';
import { RunMeter } from './run-meter';

const UNAIDED: Assistance = { llm: 'offline', embeddings: 'offline', passes: 1, placed: 0, spent: 0 };

const noting = (plan: Plan, more: Partial<Assistance>): Plan => ({
  ...plan,
  assistance: { ...UNAIDED, ...plan.assistance, ...more },
});
const warning = (plan: Plan, text: string): Plan => ({ ...plan, warnings: [...plan.warnings, text] });

async function groupedByMeaning(plan: Plan, material: Material, meter: Meter, job: Job): Promise<Plan> {
  const embedder = await openEmbedder(material.context, meter);
  const texts = embedder && textsToEmbed(plan, material);
  if (!embedder || !texts?.size) return plan;
  try {
    const regrouped = await material.regroup(byNote(texts, await embedder.embed([...texts.values()], job)), job);
    const embeddings = material.context.settings.embeddingService;
    return noting({ ...regrouped, generatedAt: plan.generatedAt }, { embeddings });
  } catch (error) {
    if (!(error instanceof ServiceFailure)) throw error;
    return warning(plan, `The notes are grouped by their words alone, without embeddings. ${error.message}`);
  }
}

/** Does what the user agreed to in the offer. Cancelling gives the plan as it stood, so that its cost is on record. */
export async function assist(offline: Plan, material: Material, scope: Scope, job: Job): Promise<Plan> {
  const meter = await RunMeter.open(material.context, offline);
  const model = await openModel(material.context, meter);
  const author = model?.service.address;
  if (scope === 'project-notes') return noting(offline, { author, spent: meter.spent });

  let plan = offline;
  try {
    plan = await groupedByMeaning(plan, material, meter, job);
    if (model) {
      await model.learnContext(job);
      const { plan: named, passes, placed } = await runPasses(plan, material, new Asking(model, job), meter);
      // A plan that says it is offline sends nothing at its preview either.
      plan = passes > 0 ? noting(named, { llm: 'live', passes, placed, author }) : named;
    }
  } catch (error) {
    if (!isCancelled(error)) throw error;
    plan = warning(plan, 'You cancelled, so this is the offline plan.');
  }
  return noting(plan, { spent: meter.spent });
}

export interface Authoring {
  author?: ProjectAuthor;
  meter: Meter;
  warnings: string[];
}

/** Who writes a plan's project notes: only the service that the user agreed to, within what is left of the cap. */
export async function authoringFor(context: Context, plan: Plan, source?: string): Promise<Authoring> {
  const meter = await RunMeter.open(context, plan);
  const agreed = plan.assistance?.author;
  if (!agreed || !plan.groups.some(({ type }) => type === 'project')) return { meter, warnings: [] };
  const model = await openModel(context, meter);
  return model?.service.address === agreed
    ? { author: new ProjectAuthor(model, context.settings, source), meter, warnings: [] }
    : { meter, warnings: ['Project notes are written offline, because the model that made this plan is not in use.'] };
}
