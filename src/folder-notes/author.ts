import * as z from 'zod/mini';
import type { Job } from '../model/job';
import type { Settings } from '../model/settings';
import { ServiceFailure } from '../services/healing/failure';
import { tokensIn, type Tokens } from '../services/meter';
import type { Model, Question } from '../services/models/model';
import { isPrivate, isPrivateInSource } from '../services/privacy';
import { excerptOf } from '../services/redact';
import { isChatter, isUnfilled } from '../text/chatter';
import { findQuote, isLongEnough } from '../text/quotes';
import { sentencesOf, shortened } from '../text/sentences';
import { compareText, inSeries, singleLine } from '../text/wording';
import type { FiledNote, FolderContents, SourcedText, ModelStatements } from './contents';

/** More of a project gives a fuller account, and each project costs more. */
const MOST_TOKENS = 16_000;
const ANSWER_TOKENS = 2500;
/** The least that is sent of a note. If not all notes fit at this length, the oldest are left out. */
const LEAST_EXCERPT_TOKENS = 200;
const TASK_TOKENS = 900;
const STATEMENT_LENGTH = 300;

const TASK = `You are given the name and the notes of one project. Write what someone who returns to it needs, in the language of the notes.
- summary: two to four sentences on what the project is and where it stands.
- goals: what it must achieve.
- tasks: what is still open. Leave out what a later note shows to be done.
- decisions: what has been settled.
Each item is one plain sentence with no Markdown. Give the id of the note that it comes from, and a short quote from that note, copied exactly, that bears it out. Pass over greetings, spoken filler and a template's own text. State nothing that the notes do not say, and leave a list empty if they say nothing for it. At most eight items a list.`;

const statements = z.array(z.object({ text: z.string(), note: z.string(), quote: z.string() }));
const answerSchema = z.object({ summary: statements, goals: statements, tasks: statements, decisions: statements });
type Answer = z.infer<typeof answerSchema>;

type Source = Pick<FiledNote, 'title' | 'text' | 'date'>;
interface SentNote {
  id: string;
  title: string;
  date: string | null;
  text: string;
}

/** The notes that fit, in the order given. Short ones leave their room to long ones. */
function questionAbout(
  sources: Source[],
  model: Model,
  project = '',
): Question<Answer> & { data: { project: string; notes: SentNote[] } } {
  const answerTokens = Math.min(ANSWER_TOKENS, Math.floor(model.contextTokens / 4));
  let room = Math.min(MOST_TOKENS, model.contextTokens - answerTokens - TASK_TOKENS);
  const read = sources.slice(0, Math.max(Math.floor(room / LEAST_EXCERPT_TOKENS), 1));
  const notes: SentNote[] = [];
  const shortestFirst = [...read.entries()].sort(([, a], [, b]) => a.text.length - b.text.length);
  shortestFirst.forEach(([at, { title, date, text }], done) => {
    const share = room / (read.length - done);
    const sent = { id: `n${at + 1}`, title: excerptOf(title, 100), date, text: excerptOf(text, 3 * share) };
    const tokens = tokensIn(JSON.stringify(sent));
    if (tokens > share) sent.text = sent.text.slice(0, Math.max(sent.text.length * (share / tokens) - 100, 0));
    room -= tokensIn(JSON.stringify(sent));
    notes[at] = sent;
  });
  return { size: 'large', task: TASK, dated: true, data: { project, notes }, answer: answerSchema, answerTokens };
}

/** The tokens that a model would need to write about a project with these sources. */
export const projectTokens = (sources: Source[], model: Model): Tokens => model.tokensOf(questionAbout(sources, model));

/** Has a model write about each project. Where it cannot, the notes are drawn from the sources as they are offline. */
export class ProjectAuthor {
  private readonly failures = new Map<string, string[]>();
  private readonly withheld = new Set<string>();

  /** `source` is the name of the folder that is being imported, if any. */
  constructor(
    private readonly model: Model,
    private readonly settings: Settings,
    private readonly source = '',
  ) {}

  get warnings(): string[] {
    return Array.from(
      this.failures,
      ([why, labels]) => `The notes about ${inSeries(labels)} were written without the model. ${why}`,
    );
  }

  /** A note that is moving out of a private folder is still private. `moves` gives each new path by the old one. */
  withhold(moves: ReadonlyMap<string, string>): void {
    for (const [from, to] of moves) if (isPrivate(this.settings, from)) this.withheld.add(to);
  }

  async write({ group, notes }: FolderContents, job: Job): Promise<ModelStatements | undefined> {
    const sources = notes
      .filter((note) => !this.isPrivate(note))
      .sort(
        (a, b) => compareText(b.date ?? '', a.date ?? '') || b.modified - a.modified || compareText(a.link, b.link),
      );
    if (sources.length === 0) return undefined;
    await this.model.learnContext(job);
    const question = questionAbout(sources, this.model, group.label);
    const fail = (why: string): undefined =>
      void this.failures.set(why, [...(this.failures.get(why) ?? []), `“${group.label}”`]);
    const answer = await this.model.ask(question, job).catch((error: unknown) => {
      if (!(error instanceof ServiceFailure)) throw error;
      return fail(error.message);
    });
    if (!answer) return undefined;

    const sent = new Map(
      question.data.notes.map(({ id, title, text }, at) => [id, { note: sources[at], text: `${title}\n${text}` }]),
    );
    const withRealQuotes = (list: Answer['goals']): SourcedText[] =>
      list.flatMap(({ text, note: id, quote }) => {
        const [source, sentence] = [sent.get(id), singleLine(text)];
        const holds = source && sentence !== '' && isLongEnough(quote) && findQuote(quote, source.text);
        return holds && !isUnfilled(quote) ? { text: shortened(sentence, STATEMENT_LENGTH), note: source.note } : [];
      });
    const summary = withRealQuotes(answer.summary).filter(({ text }) => !sentencesOf(text).every(isChatter));
    if (summary.length === 0) return fail('What it wrote was not borne out by the sources.');
    const whole = question.data.notes.flatMap(({ text }, at) =>
      text.length >= sources[at].text.trim().length ? sources[at] : [],
    );
    const [goals, tasks, decisions] = [answer.goals, answer.tasks, answer.decisions].map(withRealQuotes);
    return { model: this.model.idOf('large'), read: new Set(whole), summary, goals, tasks, decisions };
  }

  private isPrivate({ path, sourcePath }: FiledNote): boolean {
    const { settings } = this;
    return (
      this.withheld.has(path) ||
      isPrivate(settings, path) ||
      (sourcePath !== undefined && isPrivateInSource(settings, `${this.source}/${sourcePath}`))
    );
  }
}
