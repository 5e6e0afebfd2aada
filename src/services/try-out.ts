import * as z from 'zod/mini';
import type { Context } from '../model/context';
import type { SourceName } from '../model/garden-settings';
import type { Job } from '../model/job';
import { Problem } from '../model/problem';
import { numberText, singleLine } from '../text/wording';
import { needsKey, type Account } from './accounts';
import { connectorFor } from './connectors/list';
import { openEmbedder } from './embeddings/open-embedder';
import { Meter } from './meter';
import { Model } from './models/model';
import { providerFor } from './models/open-model';
import type { ModelChoice, Provider } from './models/provider';
import { transcribe } from './speech/transcribe';
import { SAMPLE_RATE, wavOf } from './speech/wav';

const LIST_TIMEOUT_MS = 15_000;
/** A local server loads its model first. */
const TEST_TIMEOUT_MS = 60_000;

const QUESTION = {
  task: 'Give the word back.',
  data: { word: 'seed' },
  answer: z.object({ word: z.string() }),
  answerTokens: 500,
  uncached: true,
};

/** Someone is watching, so nothing is waited out. */
function withoutWaiting(context: Context, timeoutMs: number): Context {
  const { network, settings } = context;
  return { ...context, settings: { ...settings, retries: 0 }, network: network && { timeoutMs, ...network } };
}

/** It rejects if the key is not there. */
async function impatient(context: Context, account: Account, timeoutMs: number): Promise<Context> {
  const { network, settings } = context;
  const name = settings[`${account}Secret`];
  if (!name && needsKey(account)) throw new Problem('Choose a key first.');
  if (name && !(await network?.secret(name))?.trim()) throw new Problem(`This device has no key named “${name}”.`);
  return withoutWaiting(context, timeoutMs);
}

async function providerIn(context: Context, account: 'anthropic' | 'compatible'): Promise<Provider> {
  const provider = await providerFor(context, account);
  if (!provider) throw new Problem('Seedbed cannot reach a service from here.');
  return provider;
}

export async function listModels(
  context: Context,
  account: 'anthropic' | 'compatible',
  job: Job,
): Promise<ModelChoice[]> {
  return (await providerIn(await impatient(context, account, LIST_TIMEOUT_MS), account)).list(job);
}

/** Asks each chosen model a real question, since a key that can list models may still have no credit. */
export async function testModel(given: Context, job: Job): Promise<string> {
  const { modelService: account, spendingCap } = given.settings;
  if (account === 'none') throw new Problem('Choose a service first.');
  const context = await impatient(given, account, TEST_TIMEOUT_MS);
  const provider = await providerIn(context, account);
  const { small, large } = provider.models;
  if (!small) throw new Problem('Choose a model first.');
  // With no successor to turn to, a model that is gone fails the test.
  const model = new Model(context, { ...provider, successorOf: undefined }, new Meter(spendingCap));
  await model.ask({ ...QUESTION, size: 'small' }, job);
  await model.learnContext(job);
  const { contextTokens } = provider;
  const learnt = account === 'compatible' && contextTokens !== given.settings.compatibleContext;
  if (large === small)
    return `Connected. ${small} answered.${learnt ? ` It takes ${numberText(contextTokens)} tokens at once.` : ''}`;
  await model.ask({ ...QUESTION, size: 'large' }, job);
  return `Connected. ${small} and ${large} answered.`;
}

export async function testEmbeddings(given: Context, job: Job): Promise<string> {
  const { embeddingService: account, spendingCap, voyageModel, compatibleEmbeddingModel } = given.settings;
  if (account === 'none') throw new Problem('Choose a service first.');
  const embedder = await openEmbedder(await impatient(given, account, TEST_TIMEOUT_MS), new Meter(spendingCap));
  if (!embedder) throw new Problem('Choose a model first.');
  await embedder.test(job);
  return `Connected. ${account === 'voyage' ? voyageModel : compatibleEmbeddingModel} answered.`;
}

/** A second of silence tries the address, the key, the model and the format, but not how well it hears. */
export async function testSpeech(given: Context, job: Job): Promise<string> {
  if (!given.settings.speechAddress.trim()) throw new Problem('Enter an address first.');
  await transcribe(await impatient(given, 'speech', TEST_TIMEOUT_MS), wavOf(new Float32Array(SAMPLE_RATE)), job);
  return 'Connected. The server took the audio and answered.';
}

export async function testSource(context: Context, source: SourceName, job: Job): Promise<string> {
  const connector = await connectorFor(withoutWaiting(context, LIST_TIMEOUT_MS), source);
  if (!connector) throw new Problem('This device has no key for it.');
  return `Connected to ${singleLine(await connector.account(job))}.`;
}
