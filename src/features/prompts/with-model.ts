import * as z from 'zod/mini';
import type { ChangeSet } from '../../model/change-set';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import { madeInert } from '../../notes/inert';
import { unlinked } from '../../notes/unlinked';
import { recipientOf } from '../../services/address';
import { Meter, tokensIn } from '../../services/meter';
import type { Model } from '../../services/models/model';
import { openModel } from '../../services/models/open-model';
import { isPrivate } from '../../services/privacy';
import { redact } from '../../services/redact';
import { dollars, quotedSeries } from '../../text/wording';
import { Library } from './library';
import { variablesIn } from './prompt';

const REPLY_TOKENS = 3000;

const OPTIMISE = `Rewrite the prompt so that a language model does better with it: state the task, the context that it needs and the form of the answer, and cut what adds nothing. Keep its purpose and its language, and every {{variable}} exactly, with no new ones. In "changes", say in up to four short sentences what you changed.`;

/** `paths` are the notes whose text would be sent. */
async function modelFor(context: Context, paths: string[]): Promise<{ model: Model; meter: Meter }> {
  const closed = paths.find((path) => isPrivate(context.settings, path));
  if (closed) throw new Problem(`“${closed}” is in a folder that is never sent.`);
  const meter = new Meter(context.settings.spendingCap);
  const model = await openModel(context, meter);
  if (!model) throw new Problem('No model is set up on this device.');
  return { model, meter };
}

/** What running or optimising a prompt sends and costs. Null with no model. It makes no request. */
export async function promptTerms(context: Context, content: string): Promise<string | null> {
  const model = await openModel(context, new Meter(0));
  const cost = model && dollars(model.costOf('large', { input: tokensIn(content) + 200, output: REPLY_TOKENS }));
  return model && `Run and Optimise send the prompt to ${recipientOf(model.service)}, for about ${cost}.`;
}

export interface Reply {
  text: string;
  /** The same, with nothing that a note would load or run. */
  forNote: string;
  spent: number;
}

export async function runPrompt(context: Context, prompt: string, paths: string[], job: Job): Promise<Reply> {
  const { model, meter } = await modelFor(context, paths);
  const task =
    'The user message is JSON whose "prompt" is the user’s request. Do what it asks, and put your whole answer, in Markdown, in "reply".';
  const answerTokens = Math.min(REPLY_TOKENS, Math.floor(model.contextTokens / 3));
  await job.report('asking', 0, 0);
  const question = {
    size: 'large',
    task,
    data: { prompt },
    answer: z.object({ reply: z.string() }),
    answerTokens,
  } as const;
  const { reply } = await model.ask({ ...question, uncached: true, followsData: true }, job);
  return { text: reply, forNote: madeInert(unlinked(reply)).note, spent: meter.spent };
}

/** The model's rewrite, as changes to review. */
export async function optimising(context: Context, path: string, job: Job): Promise<ChangeSet> {
  const library = await Library.open(context);
  const prompt = library.at(path);
  const { model, meter } = await modelFor(context, [path]);
  if (redact(prompt.content).count > 0)
    throw new Problem(
      `“${prompt.name}” seems to hold a secret, which a rewrite would lose. Put a {{variable}} in its place first.`,
    );
  await job.report('asking', 0, 0);
  const answer = z.object({ prompt: z.string(), changes: z.array(z.string()) });
  const answerTokens = 500 + 2 * tokensIn(prompt.content);
  const reply = await model.ask(
    { size: 'large', task: OPTIMISE, data: { prompt: prompt.content }, answer, answerTokens, uncached: true },
    job,
  );
  const lost = prompt.variables.filter((name) => !variablesIn(reply.prompt).includes(name));
  const changeSet = await library.replacing(prompt, { ...prompt, content: reply.prompt });
  changeSet.changes[0].why = `${reply.changes.slice(0, 4).join(' ')} This cost ${dollars(meter.spent)}.`.trim();
  const warnings = lost.length > 0 ? [`The rewrite no longer has ${quotedSeries(lost)}.`] : [];
  return { ...changeSet, title: `Optimised “${prompt.name}”`, warnings };
}
