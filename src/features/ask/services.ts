import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import type { Settings } from '../../model/settings';
import { isInVault, type Indexed, type SourceInfo } from '../../search/indexed';
import { lacksVectors, textsToEmbed } from '../../search/meaning';
import type { SourceIndex } from '../../search/source-index';
import { recipientOf } from '../../services/address';
import { openEmbedder, type Embedder } from '../../services/embeddings/open-embedder';
import { Meter } from '../../services/meter';
import type { Model } from '../../services/models/model';
import { openModel } from '../../services/models/open-model';
import { isPrivate, isPrivateInSource } from '../../services/privacy';
import { counted, dollars } from '../../text/wording';
import { MOST_PASSAGES_SENT } from './written';

/** The services that one question or summary may use. */
export interface Helpers {
  model: Model | null;
  embedder: Embedder | null;
  meter: Meter;
}

/** A service that is set up on this device, and whether the user has agreed to its use here. */
export interface Available {
  name: string;
  address: string;
  agreed: boolean;
}

export const maySend = (settings: Settings, source: SourceInfo): boolean =>
  !(isInVault(source) ? isPrivate(settings, source.id) : isPrivateInSource(settings, `${source.location}/-`));

/** Everything that is set up, agreed to or not. It makes no request. */
export async function allHelpers(context: Context): Promise<Helpers> {
  const meter = new Meter(context.settings.spendingCap);
  return { model: await openModel(context, meter), embedder: await openEmbedder(context, meter), meter };
}

export async function agreedHelpers(context: Context): Promise<Helpers> {
  const { answersWrittenAt, passagesEmbeddedAt, spendingCap } = context.settings;
  const meter = new Meter(spendingCap);
  const model = answersWrittenAt ? await openModel(context, meter) : null;
  const embedder = passagesEmbeddedAt ? await openEmbedder(context, meter) : null;
  return {
    model: model?.service.address === answersWrittenAt ? model : null,
    embedder: embedder?.service.address === passagesEmbeddedAt ? embedder : null,
    meter,
  };
}

export async function availableIn(context: Context): Promise<Record<'model' | 'embedder', Available | null>> {
  const { model, embedder } = await allHelpers(context);
  const { answersWrittenAt, passagesEmbeddedAt } = context.settings;
  return {
    model: model && { ...model.service, agreed: model.service.address === answersWrittenAt },
    embedder: embedder && { ...embedder.service, agreed: embedder.service.address === passagesEmbeddedAt },
  };
}

export const unembedded = (index: SourceIndex, embedder: Embedder, settings: Settings): Indexed[] =>
  index.sources.filter((source) => lacksVectors(source, embedder) && maySend(settings, source));

const safeguards = ({ spendingCap }: Settings): string =>
  `Private folders are never sent. Keys, passwords and card numbers are struck out, as far as they can be recognised. Each run stops at your cap of ${dollars(spendingCap)}.`;

/** What the user agrees to before a model writes anything. */
export function modelTerms(model: Model, settings: Settings): string {
  const [question, summary] = [6000, 25_000].map((input) => dollars(model.costOf('large', { input, output: 1500 })));
  return `Each question and its ${MOST_PASSAGES_SENT.usual} best passages, or ${MOST_PASSAGES_SENT.forAll} for a list, go to ${recipientOf(model.service)}, for about ${question}. A summary sends the text that it summarises, for about ${summary} at most.\n\n${safeguards(settings)}`;
}

/** What the user agrees to before the vault is embedded. It reads every source, and makes no request. */
export async function embeddingTerms(
  index: SourceIndex,
  embedder: Embedder,
  settings: Settings,
  job: Job,
): Promise<string> {
  const sources = unembedded(index, embedder, settings);
  const total = { texts: 0, cost: 0 };
  for (const [at, source] of sources.entries()) {
    await job.report('preparing', at, sources.length);
    const { texts, cost } = await embedder.estimate(await textsToEmbed(index, source));
    [total.texts, total.cost] = [total.texts + texts, total.cost + cost];
  }
  return `The whole text of ${counted(sources.length, 'source')}, in ${counted(total.texts, 'passage')}, goes to ${recipientOf(embedder.service)}, for about ${dollars(total.cost)}. After that each question goes there, with the passages that have changed since the last.\n\n${safeguards(settings)}`;
}
