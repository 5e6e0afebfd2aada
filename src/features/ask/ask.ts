import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { isProblem, Problem } from '../../model/problem';
import { isWithin } from '../../notes/paths';
import { isInVault, type Indexed } from '../../search/indexed';
import { isFiller } from '../../search/language';
import { embedSources, nearest } from '../../search/meaning';
import { readQuestion, type Question } from '../../search/question';
import type { RankedPassage } from '../../search/rank';
import type { SourceIndex } from '../../search/source-index';
import type { Embedder } from '../../services/embeddings/open-embedder';
import type { Model } from '../../services/models/model';
import { isStopWord } from '../../text/stop-words';
import { counted, singleLine } from '../../text/wording';
import { firstOfEach } from '../../text/group-by';
import { confidenceOf, LOW_CONFIDENCE, staleWarnings, type Answer } from './answer';
import { isTemplatePlace } from './catalogue/classify';
import { citationOf } from '../../citing/excerpt';
import { CANDIDATES, findHits, type Hit } from './find';
import { quotedAnswer, type FoundAnswer } from './quoted';
import { maySend, unembedded, type Helpers } from './services';
import { writtenAnswer } from './written';

const LONGEST_QUESTION = 1000;
/** A question waits for this many passages to be embedded. More are left to “Index sources”. */
const EMBEDDED_ON_THE_WAY = 300;
/** A passage that covers less of a question is not even worth a look. */
const WORTH_A_LOOK = 0.35;

/** One question on its way to an answer. A service that fails leaves a warning, and the rest goes on without it. */
class Asking {
  readonly answer: Answer;
  private readonly question: Question;
  private readonly now: number;

  constructor(
    private readonly context: Context,
    private readonly index: SourceIndex,
    { question, folder }: Pick<Answer, 'question' | 'folder'>,
    private readonly job: Job,
  ) {
    const lists = { claims: [], citations: [], disagreements: [], warnings: [], unconfirmed: [], closest: [] };
    this.answer = { question, folder, ...lists, suggestions: [], confidence: null, spent: 0 };
    this.question = readQuestion(question);
    this.now = context.clock.now();
  }

  async run({ model, embedder }: Helpers): Promise<void> {
    const { answer, question, now } = this;
    const mayAnswer = (source: Indexed): boolean =>
      (answer.folder === '' || (isInVault(source) && isWithin(source.id, answer.folder))) &&
      !isTemplatePlace(source.location);
    if (question.words.every(({ text }) => isFiller(text, 'eng') && !/^\p{Lu}{2}/u.test(text)))
      return this.askForMore(this.index.sources.filter(mayAnswer));
    const near = embedder ? await this.orWarn('Only the words were searched.', this.near(embedder, mayAnswer)) : [];
    const hits = await findHits(this.index, question, { mayAnswer, near: near ?? [], now });
    const written = model
      ? await this.orWarn('These are the best passages instead.', this.write(model, hits))
      : undefined;
    const found = written === undefined ? quotedAnswer(hits, question, now) : written;
    if (!found) return this.suggest(hits);
    const { grounds, warnings, ...said } = found;
    Object.assign(answer, said);
    answer.confidence = confidenceOf(answer, grounds);
    if (answer.confidence === 'Low') answer.warnings.unshift(LOW_CONFIDENCE);
    answer.warnings.push(...warnings, ...staleWarnings(answer.citations));
  }

  private async orWarn<Result>(instead: string, work: Promise<Result>): Promise<Result | undefined> {
    try {
      return await work;
    } catch (error) {
      if (!isProblem(error)) throw error;
      return void this.answer.warnings.push(`${error.message} ${instead}`);
    }
  }

  private async near(embedder: Embedder, mayAnswer: (source: Indexed) => boolean): Promise<RankedPassage<Indexed>[]> {
    const { index, job, answer } = this;
    const waiting = unembedded(index, embedder, this.context.settings);
    if (waiting.reduce((sum, { lengths }) => sum + lengths.length, 0) <= EMBEDDED_ON_THE_WAY)
      await embedSources(index, waiting, embedder, job);
    else
      answer.warnings.push(
        `${counted(waiting.length, 'source')} cannot be found by meaning until you run “Index sources”.`,
      );
    return nearest(index.sources.filter(mayAnswer), answer.question, embedder, CANDIDATES, job);
  }

  /** Null where the model finds no answer, and undefined where the passages should be quoted instead. */
  private async write(model: Model, hits: Hit[]): Promise<FoundAnswer | null | undefined> {
    const { answer, now } = this;
    const sendable = hits.filter(({ source }) => maySend(this.context.settings, source));
    if (hits[0]?.answers && hits[0] !== sendable[0])
      return void answer.warnings.push('The best passage is in a private folder, so nothing was sent to the model.');
    if (sendable.length === 0) return undefined;
    const { found, unconfirmed, searches } = await writtenAnswer(answer.question, sendable, model, now, this.job);
    Object.assign(answer, { unconfirmed, suggestions: found ? [] : searches });
    if (!found && unconfirmed.length > 0)
      return void answer.warnings.push('Nothing that the model wrote could be found in your sources.');
    answer.writtenBy = model.idOf('large');
    if (hits.some((hit) => hit.answers && !sendable.includes(hit)))
      answer.warnings.push('A private folder also has something on this. The model did not see it.');
    return found;
  }

  private askForMore(sources: Indexed[]): void {
    const recent = sources.filter(({ kind }) => kind === 'note').sort((a, b) => b.modified - a.modified);
    this.answer.warnings.push('Could you be more specific? Name the thing that you are looking for.');
    this.answer.suggestions = recent.slice(0, 3).map(({ title }) => title);
  }

  /** The words of the question that the vault does know, and the titles of what came nearest. */
  private suggest(hits: Hit[]): void {
    const { answer, question, now } = this;
    const closest = hits.filter(({ cover }) => cover >= WORTH_A_LOOK).slice(0, 2);
    answer.closest = closest.map((hit) => citationOf(hit, hit.quote, hit.key, now));
    const content = question.words.map(({ text }) => text).filter((text) => !isStopWord(text.toLowerCase()));
    const narrower = closest
      .map(({ missing }) => content.filter((text) => !missing.includes(text)))
      .flatMap((words) => (2 * words.length >= content.length ? words.join(' ') : []));
    const titles = closest.map(({ source }) => source.title);
    const all = [...answer.suggestions, ...narrower, ...titles].filter(
      (text) => /\p{L}/u.test(text) && text !== answer.question,
    );
    answer.suggestions = firstOfEach(all, (text) => text.toLowerCase()).slice(0, 3);
  }
}

/** Answers from the index as it stands. */
export async function answerQuestion(
  context: Context,
  index: SourceIndex,
  asked: Pick<Answer, 'question' | 'folder'>,
  helpers: Helpers,
  job: Job,
): Promise<Answer> {
  const [question, folder] = [singleLine(asked.question), asked.folder.replace(/^\/+|\/+$/g, '')];
  if (question.length > LONGEST_QUESTION)
    throw new Problem(`A question can have ${counted(LONGEST_QUESTION, 'character')} at most.`);
  if (folder && (await context.vault.stat(folder))?.kind !== 'folder')
    throw new Problem(`The vault has no folder “${folder}”.`);
  const before = helpers.meter.spent;
  const asking = new Asking(context, index, { question, folder }, job);
  await asking.run(helpers);
  return { ...asking.answer, spent: helpers.meter.spent - before };
}
