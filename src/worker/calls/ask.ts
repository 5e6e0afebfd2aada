import { newNoteChanges } from '../../changes/new-note';
import type { Answer } from '../../features/ask/answer';
import { answerAsNote, summaryAsNote } from '../../features/ask/as-note';
import { answerQuestion } from '../../features/ask/ask';
import type { Entry } from '../../features/ask/catalogue/entry';
import { indexSources } from '../../features/ask/catalogue/index-sources';
import type { Catalogue } from '../../features/ask/catalogue/catalogue';
import { linkChanges } from '../../features/ask/link-related';
import { relatedNotes, type RelatedNote } from '../../features/ask/related';
import {
  agreedHelpers,
  allHelpers,
  availableIn,
  embeddingTerms,
  modelTerms,
  unembedded,
} from '../../features/ask/services';
import { summarise, type Summary } from '../../features/ask/summary/summary';
import type { Depth } from '../../features/ask/summary/summary-text';
import { followFiles, followVault, type Changed } from '../../features/ask/vault-sources';
import { forgetDisconnected } from '../../features/garden/indexing';
import type { ChangeSummary } from '../../model/change-set';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import { joinPath } from '../../notes/paths';
import { isInVault, type SourceInfo } from '../../search/indexed';
import { embedSources } from '../../search/meaning';
import { Neighbours } from '../../search/related';
import { SourceIndex } from '../../search/source-index';
import { shortened } from '../../text/sentences';
import type { Session } from '../session';

const ENTRIES_AT_ONCE = 1000;

/** The source index, answers and summaries. Only the `prepare` calls replace the change set that is under review. */
export class AskCalls {
  private readonly context: Context;
  private readonly index: SourceIndex;
  private readonly neighbours = new Neighbours();
  private entries: Entry[] = [];

  constructor(private readonly session: Session) {
    this.context = session.context;
    this.index = new SourceIndex(session.context);
  }

  /** Its entries follow through `catalogued`. */
  async indexSources(job: Job): Promise<Omit<Catalogue, 'entries'>> {
    const { entries, ...summary } = await indexSources(this.context, this.index, job);
    this.entries = entries;
    return summary;
  }

  /** The next of the last run's entries, until there are none. All at once, they would hold up the editor. */
  catalogued(): Entry[] {
    return this.entries.splice(0, ENTRIES_AT_ONCE);
  }

  /** Brings the index up to date, so that the next question need not wait. */
  warmIndex(job: Job): Promise<void> {
    return followVault(this.context, this.index, job);
  }

  /** `changed` is all that has changed since the index was last brought up to date, if the page knows that. */
  async ask(
    { changed, ...asked }: Pick<Answer, 'question' | 'folder'> & { changed?: Changed[] },
    job: Job,
  ): Promise<Answer> {
    await this.followChanges(changed, job);
    return answerQuestion(this.context, this.index, asked, await agreedHelpers(this.context), job);
  }

  async relatedNotes(
    { path, changed }: { path: string; changed?: Changed[] },
    job: Job,
  ): Promise<RelatedNote[] | null> {
    await this.followChanges(changed, job);
    return relatedNotes(this.context, this.index, this.neighbours, path);
  }

  async summarise(asked: { target: string; depth: Depth }, job: Job): Promise<Summary> {
    return summarise(this.context, this.index, asked, await agreedHelpers(this.context), job);
  }

  /** What the index holds of connected sources. */
  async outsideSources(): Promise<Pick<SourceInfo, 'id' | 'kind' | 'title'>[]> {
    await this.index.load();
    return this.index.sources
      .filter((source) => !isInVault(source) && !source.fault)
      .map(({ id, kind, title }) => ({ id, kind, title }));
  }

  /** Drops the text of whatever is no longer connected. */
  forgetDisconnected(job: Job): Promise<void> {
    return forgetDisconnected(this.context, this.index, job);
  }

  askServices(): ReturnType<typeof availableIn> {
    return availableIn(this.context);
  }

  /** What using a service would send and cost. It makes no request. */
  async askTerms(service: 'model' | 'embedder', job: Job): Promise<string> {
    const { model, embedder } = await allHelpers(this.context);
    if (service === 'model' && model) return modelTerms(model, this.context.settings);
    if (service === 'model' || !embedder) throw new Problem('That service is no longer set up on this device.');
    await this.warmIndex(job);
    return embeddingTerms(this.index, embedder, this.context.settings, job);
  }

  /** Does nothing until the user has agreed. */
  async embedPassages(job: Job): Promise<void> {
    const { embedder } = await agreedHelpers(this.context);
    if (embedder)
      await embedSources(this.index, unembedded(this.index, embedder, this.context.settings), embedder, job);
  }

  prepareAnswerNote(answer: Answer): Promise<ChangeSummary> {
    const text = answerAsNote(answer, this.context.clock.now());
    return this.prepareNote('ask', 'Answers', shortened(answer.question, 80), text);
  }

  prepareSummaryNote(summary: Summary): Promise<ChangeSummary> {
    const text = summaryAsNote(summary, this.context.clock.now());
    return this.prepareNote('summarise', 'Summaries', `Summary of ${summary.title}`, text);
  }

  /** Null if the one note already links to the other. */
  async prepareLink({ from, to }: { from: string; to: string }): Promise<ChangeSummary | null> {
    const changes = await linkChanges(this.context, from, to);
    return changes && this.session.prepare(changes);
  }

  private followChanges(changed: Changed[] | undefined, job: Job): Promise<void> {
    return changed ? followFiles(this.context, this.index, changed, job) : this.warmIndex(job);
  }

  private async prepareNote(surface: string, place: string, title: string, text: string): Promise<ChangeSummary> {
    const folder = joinPath(this.context.settings.reportsFolder, place);
    return this.session.prepare(await newNoteChanges(this.context, { surface, folder, title, text }));
  }
}
