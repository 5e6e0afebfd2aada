import * as z from 'zod/mini';
import type { Job } from '../../model/job';
import { isProblem } from '../../model/problem';
import { opened } from '../../search/source-index';
import { tokensIn } from '../../services/meter';
import type { Model, Question } from '../../services/models/model';
import { CitationChecker, excerptsThatFit, HOW_TO_CITE, passagesAsData, writtenClaims } from '../../citing/checking';
import { lineText } from '../../citing/citation';
import type { Excerpt } from '../../citing/excerpt';
import { parseNotes } from '../../folder-notes/parsed-note';
import { decisionsOf } from '../../folder-notes/statements';
import type { Pulled } from './harvest';

const MOST_IN_A_NOTE = 8;
/** How much of one note a model reads. */
export const MOST_TOKENS_SENT = 8000;

const replySchema = z.object({ decisions: writtenClaims });
const TASK = `List the decisions that the passages state as made, each as one sentence that stands by itself, in the passages' own language. Leave out proposals, wishes, questions and tasks. Most texts state none. ${HOW_TO_CITE}`;

/** What stands under a heading such as “Decisions”, or opens with words such as “We agreed to”. */
export function statedDecisions(title: string, text: string): Pulled['decisions'] {
  const note = { path: '', title, link: '', text, properties: {}, date: null, modified: 0, people: [] };
  return decisionsOf(parseNotes([note]))
    .slice(0, MOST_IN_A_NOTE)
    .map((quote) => ({ text: quote.text }));
}

async function decisionsBy(model: Model, note: Pulled, job: Job): Promise<Pulled['decisions']> {
  const source = {
    id: note.path,
    kind: 'note',
    title: note.title,
    location: '',
    modified: note.times.modified,
    size: 0,
  } as const;
  const open = opened(source, note.markdown);
  const questionFor = (some: Excerpt[]): Question<z.infer<typeof replySchema>> => ({
    ...{ size: 'small', task: TASK, data: { passages: passagesAsData(some) } },
    ...{ answer: replySchema, answerTokens: 800 },
  });
  let tokens = 0;
  const early = open.passages.filter(
    ({ start, end }) => (tokens += 30 + tokensIn(open.seen.slice(start, end))) <= MOST_TOKENS_SENT,
  );
  if (early.length === 0) return note.decisions;
  const sent = excerptsThatFit(
    early.map((passage) => ({ ...open, passage })),
    model,
    questionFor,
  );
  const checker = new CitationChecker(sent, 0);
  const found = checker.check((await model.ask(questionFor(sent), job)).decisions).map(({ text, citations }) => ({
    text,
    quote: checker.citations[citations[0]].shown.map(lineText).join(' '),
  }));
  const missed = note.decisions.filter(({ text }) => !found.some(({ quote }) => quote.includes(text.slice(1, -1))));
  return [...found, ...missed].slice(0, MOST_IN_A_NOTE);
}

/** Lets a model find the decisions in these notes. Each must quote its note. It gives a warning if it had to stop. */
export async function findDecisions(model: Model, notes: Pulled[], job: Job): Promise<string[]> {
  for (const [at, note] of notes.entries()) {
    await job.report('asking', at, notes.length);
    try {
      note.decisions = await decisionsBy(model, note, job);
    } catch (error) {
      if (!isProblem(error)) throw error;
      if (!('endsTheRun' in error) || error.endsTheRun)
        return [`${error.message} The other decisions were found without the model.`];
    }
  }
  return [];
}
