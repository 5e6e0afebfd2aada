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
import { searchesFor, takenInTurn } from './searches';
import { maySend, unembedded, type Helpers } from './services';
import { MOST_PASSAGES_SENT, writtenAnswer } from './written';

const LONGEST_QUESTION = 1000;
/** A question waits for this many passages to be embedded. More are left to “Index sources”. */
const EMBEDDED_ON_THE_WAY = 300;
const MOST_CLOSEST = 5;
/** A source with less of a question has only its “the” and “my”. */
const SOMETHING_SHARED = 0.12;
/** A passage that covers less of a question suggests no other search. */
const WORTH_A_LOOK = 0.35;

/** One question on its way to an answer. A service that fails leaves a warning, and the rest goes on without it. */
class Asking {
  readonly answer: Answer;
  private readonly question: Question;
  private readonly now: number;
  /** What a model's own searches found. */
  private searched: Hit[] = [];

  constructor(
    private readonly context: Context,
    private readonly index: SourceIndex,
    { question, folder }: Pick<Answer, 'question' | 'folder'>,
    private readonly job: Job,
  ) {
    const lists = { claims: [], citations: [], disagreements: [], warnings: [], unconfirmed: [], closest: [] };
    this.answer = { question, folder, ...lists, suggestions: [], confidence: null, spent: 0 };
    this.now = context.clock.now();
    this.question = readQuestion(question, this.now);
  }

  async run({ model, embedder }: Helpers): Promise<void> {
    const { answer, question, now } = this;
    const mayAnswer = (source: Indexed): boolean =>
      (answer.folder === '' || (isInVault(source) && isWithin(source.id, answer.folder))) &&
      !isTemplatePlace(source.location);
    if (!question.period && question.words.every(({ text }) => isFiller(text, 'eng') && !/^\p{Lu}{2}/u.test(text)))
      return this.askForMore(this.index.sources.filter(mayAnswer));
    const near = embedder ? await this.orWarn('Only the words were searched.', this.near(embedder, mayAnswer)) : [];
    const hits = await findHits(this.index, question, { mayAnswer, near: near ?? [], now });
    const written = model
      ? await this.orWarn('These are the best passages instead.', this.write(model, hits, mayAnswer))
      : undefined;
    const found = written === undefined ? quotedAnswer(hits, question, now) : written;
    const cited = new Set(found?.citations.map(({ id }) => id));
    const isClose = ({ source, spread }: Hit): boolean =>
      spread >= SOMETHING_SHARED || !!near?.some((each) => each.source === source);
    const others = [...this.searched, ...hits].filter((hit) => !cited.has(hit.source.id) && isClose(hit));
    const closest = firstOfEach(others, ({ source }) => source.id).slice(0, MOST_CLOSEST);
    answer.closest = closest.map((hit) => citationOf(hit, hit.quote, hit.key, now));
    if (!found) return this.suggest(closest);
    const { grounds, warnings, ...said } = found;
    Object.assign(answer, said);
    answer.confidence = confidenceOf(answer, grounds);
    if (answer.confidence === 'Low') answer.warnings.unshift(LOW_CONFIDENCE);
    answer.warnings.push(...warnings, ...staleWarnings(answer));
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
  private async write(
    model: Model,
    hits: Hit[],
    mayAnswer: (source: Indexed) => boolean,
  ): Promise<FoundAnswer | null | undefined> {
    const { answer, now, index, job } = this;
    const isOpen = (source: Indexed): boolean => maySend(this.context.settings, source);
    if (hits[0]?.answers && !isOpen(hits[0].source))
      return void answer.warnings.push('The best passage is in a private folder, so nothing was sent to the model.');
    const { searches: rewritten, wantsAll } = await searchesFor(answer.question, model, now, job);
    const among = { mayAnswer: (source: Indexed) => mayAnswer(source) && isOpen(source), near: [], now };
    const most = wantsAll ? { sources: MOST_PASSAGES_SENT.forAll, passages: 2 } : undefined;
    const lists: Hit[][] = [];
    for (const search of rewritten) lists.push(await findHits(index, search, among, most));
    // Only the first search knows what is near in meaning.
    this.searched = takenInTurn([...lists, hits.filter(({ source }) => isOpen(source))], wantsAll ? 1 : 2);
    if (this.searched.length === 0) return undefined;
    const { found, unconfirmed, searches } = await writtenAnswer(
      answer.question,
      this.searched,
      { model, wantsAll, now },
      job,
    );
    Object.assign(answer, { unconfirmed, suggestions: found ? [] : searches });
    if (!found && unconfirmed.length > 0)
      return void answer.warnings.push('Nothing that the model wrote could be found in your sources.');
    answer.writtenBy = model.idOf('large');
    if (hits.some((hit) => hit.answers && !isOpen(hit.source)))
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
    const { answer, question } = this;
    const closest = hits.filter(({ cover }) => cover >= WORTH_A_LOOK).slice(0, 2);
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
