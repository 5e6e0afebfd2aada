import type { Plan } from '../../model/plan';
import { openEmbedder } from '../../services/embeddings/open-embedder';
import { openModel } from '../../services/models/open-model';
import type { Model } from '../../services/models/model';
import { excerptOf, redactAll } from '../../services/redact';
import { nestingOf } from '../../plan/nesting';
import { groupBy } from '../../text/group-by';
import { counted, dollars, numberText } from '../../text/wording';
import { projectTokens } from '../../folder-notes/author';
import { textsToEmbed } from './embedding';
import { estimateOf } from './estimate';
import type { Material } from './material';
import { MENDING_OPENING } from './mending';
import { RunMeter } from './run-meter';
import { sendableIn, viewOf } from './view';

const SAMPLE_LENGTH = 4000;
/** More than is ever sent of one project. */
const LONG_NOTE_WORDS = 20_000;

interface Use {
  purpose: string;
  /** What is sent, and to whom. */
  sends: string;
  cost: number;
}

/** What the user is told before anything is sent. */
export interface Offer {
  uses: Use[];
  /** The estimate beside the cap. */
  total: string;
  cautions: string[];
  /** The start of what would really be sent. */
  sample: string;
}

/** A plan that the user has edited is not made again, so there are only its project notes to write. */
export type Scope = 'plan' | 'project-notes';

const recipient = ({ name, address }: Model['service']): string => `${name} (${new URL(address).host})`;

function projectUse(plan: Plan, material: Material, model: Model): Use {
  const members = groupBy(sendableIn(plan, material), ({ group }) => group);
  const nesting = nestingOf(plan);
  const groups = plan.groups.filter(
    ({ id, type, folder }) => type === 'project' && members.has(id) && !plan.inPlace?.folders.includes(folder),
  );
  // A project's sub-folders are read with it.
  const wholes = groupBy(groups, (group) => nesting.above(group).find((above) => groups.includes(above)) ?? group);
  const projects = Array.from(wholes.values(), (parts) =>
    parts.flatMap(({ id }) => members.get(id) ?? []).map((note) => ({ ...note, date: null })),
  );
  const costOf = (sources: Parameters<typeof projectTokens>[0]): number =>
    model.costOf('large', projectTokens(sources, model));
  const most = costOf([{ title: '', text: 'word '.repeat(LONG_NOTE_WORDS), date: null }]);
  const soFar = projects.length > 0 ? counted(projects.length, 'project') : 'no projects';
  const more =
    most > 0 ? ` The plan has ${soFar} so far, and each that it gains adds about ${dollars(most)} at most.` : '';
  return {
    purpose: 'Write project notes',
    sends: `At the preview, the notes of each project go to ${recipient(model.service)}, whole where they fit.${more}`,
    cost: projects.reduce((sum, sources) => sum + costOf(sources), 0),
  };
}

function projectSample(plan: Plan, material: Material): string {
  const projects = new Set<string | null>(plan.groups.filter(({ type }) => type === 'project').map(({ id }) => id));
  const note = sendableIn(plan, material).find(({ group }) => projects.has(group));
  return note ? excerptOf(`${note.title}\n\n${note.text}`, SAMPLE_LENGTH) : 'The plan has no project to write about.';
}

/** Null if no service is set up, or there is nothing that may be sent. It makes no request. */
export async function offerFor(plan: Plan, material: Material, scope: Scope): Promise<Offer | null> {
  const { context } = material;
  const meter = await RunMeter.open(context, plan);
  const model = await openModel(context, meter);
  const embedder = scope === 'plan' ? await openEmbedder(context, meter) : null;
  const sendable = sendableIn(plan, material).length;
  const uses: Use[] = [];
  const samples: string[] = [];

  const texts = embedder ? [...textsToEmbed(plan, material).values()] : [];
  if (embedder && texts.length > 0) {
    const { texts: fresh, cost } = await embedder.estimate(texts);
    const kept = fresh < texts.length ? ' Embeddings that are kept from before are used again.' : '';
    const sends = `The title and start of ${counted(fresh, 'note')} go to ${recipient(embedder.service)}. A short note goes whole.${kept}`;
    uses.push({ purpose: 'Group by meaning', sends, cost });
    samples.push(`To ${recipient(embedder.service)}:\n${redactAll(texts[0]).slice(0, SAMPLE_LENGTH / 4)}`);
  }
  const view = model && scope === 'plan' ? await viewOf(plan, material) : undefined;
  if (model && view && view.notes.length > 0) {
    const left = meter.cap - meter.spent - uses.reduce((sum, use) => sum + use.cost, 0);
    const { cost, requests, filed, first } = estimateOf(plan, view, material, model, left);
    const { length } = view.notes;
    const sends = [
      `The title and opening, up to ${MENDING_OPENING} characters, of ${counted(length, 'note')} go to ${recipient(model.service)} in about ${counted(requests, 'request')}.`,
      view.own.length + view.folders.length > 0 && 'So do the names of your folders.',
      view.owner && 'So do your role, kinds of note and projects from the interview.',
      filed < length &&
        `To fit ${model.isFree ? 'its context' : 'your cap'}, the model files about ${numberText(filed)} of the notes, and Seedbed the rest by those examples.`,
    ];
    uses.push({ purpose: 'Design the folders and file the notes', sends: sends.filter(Boolean).join(' '), cost });
    const data = JSON.stringify(redactAll({ ...first?.shared, ...first?.data }), null, 1);
    samples.push(`To ${recipient(model.service)}:\n${data.slice(0, SAMPLE_LENGTH)}`);
  }
  if (model && sendable > 0 && !material.withoutProjectNotes) uses.push(projectUse(plan, material, model));
  if (uses.length === 0) return null;

  const cost = uses.reduce((sum, use) => sum + use.cost, 0);
  const withheld = plan.notes.filter(({ group }) => group !== null).length - sendable;
  const cautions = [
    meter.spent + cost > meter.cap && 'That is over your cap, so some of the work may be done offline.',
    meter.spent > 0 && `This run has cost ${dollars(meter.spent)} already.`,
    [context.settings.modelService, context.settings.embeddingService].includes('compatible') &&
      'Your own server is counted as free.',
    withheld > 0 && `${counted(withheld, 'note')} in private folders will not be sent.`,
    'Keys, passwords and card numbers are struck out, as far as they can be recognised.',
  ];
  return {
    uses,
    total: `Estimate: ${dollars(cost)}. The run stops at your cap of ${dollars(meter.cap)}.`,
    cautions: cautions.filter((caution) => caution !== false),
    sample: samples.join('\n\n') || projectSample(plan, material),
  };
}
