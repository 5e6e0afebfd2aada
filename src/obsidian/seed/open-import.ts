import type { PendingImport } from '../../features/seed/pending';
import type { Plan } from '../../model/plan';
import { Cancelled, messageOf } from '../../model/problem';
import type { Watch } from '../../worker/engine';
import type { Host } from '../host';
import { wordsFor, type Words } from '../plan/words';
import { reopenSource } from '../sources/choose';
import { notify } from '../ui/notices';
import { withProgress } from '../ui/progress';
import { NotesAtHand } from './notes-at-hand';
import { Proposals } from './proposals';

/** A burst of edits to a large plan is written once. */
const SAVE_DELAY_MS = 400;

/** An unfinished import while the user works on it. It keeps the stored copy up to date. */
export class OpenImport {
  proposals: Proposals;
  readonly notes: NotesAtHand;
  private studied: boolean;
  private timer: number | undefined;
  private saving: Promise<void> = Promise.resolve();

  constructor(
    readonly host: Host,
    public pending: PendingImport,
    private surveyed: boolean,
  ) {
    this.studied = surveyed;
    this.proposals = new Proposals(host.engine);
    this.notes = new NotesAtHand(host.engine, {
      quietly: (watch) => this.studyQuietly(watch),
      openly: () => this.study(),
    });
  }

  get words(): Words {
    return wordsFor(this.pending.plan);
  }

  /** Saves now, after any save that is under way. */
  save(changes: Partial<PendingImport> = {}): Promise<void> {
    window.clearTimeout(this.timer);
    const pending = (this.pending = { ...this.pending, ...changes });
    const write = (): Promise<void> => this.host.engine.savePending(pending);
    return (this.saving = this.saving.then(write, write));
  }

  saveSoon(changes: Partial<PendingImport>): void {
    window.clearTimeout(this.timer);
    this.pending = { ...this.pending, ...changes };
    this.timer = window.setTimeout(() => {
      this.save().catch((error: unknown) => notify(`Your edits are not saved yet. ${messageOf(error)}`));
    }, SAVE_DELAY_MS);
  }

  /** Takes on a plan that the engine has just proposed in place of the last. */
  replan(changes: Partial<PendingImport>): Promise<void> {
    this.studied = true;
    this.proposals = new Proposals(this.host.engine);
    return this.save(changes);
  }

  /** The engine lets go of what it has learnt when it starts to write. */
  forgetStudy(): void {
    this.studied = false;
  }

  recordSpent(spent: number): Promise<void> {
    const { proposed, plan } = this.pending;
    const assistance = plan.assistance && { ...plan.assistance, spent };
    return this.save({ proposed: { ...proposed, assistance }, plan: { ...plan, assistance } });
  }

  async discard(): Promise<void> {
    window.clearTimeout(this.timer);
    await Promise.allSettled([this.saving]);
    await this.host.engine.clearPending();
  }

  /** Hands the source to the engine. A plan opens without it, even when its folder is away. With a `watch` nothing is shown. */
  async connect(watch?: Watch): Promise<void> {
    if (this.surveyed) return;
    const { host } = this;
    const { plan, source: place } = this.pending;
    if (plan.inPlace || place.kind === 'garden') {
      await (plan.inPlace ? host.engine.reorganise(place) : host.engine.resumePull());
      this.surveyed = true;
      return;
    }
    const source = await reopenSource(host, place);
    if (!source) throw new Cancelled('Cancelled.');
    const survey = (watching: Watch): Promise<unknown> => host.engine.survey(source, watching);
    await (watch
      ? survey(watch)
      : withProgress(host, { title: `Looking in “${source.place.name}”`, stages: ['finding'] }, survey));
    this.surveyed = true;
  }

  workAhead(): void {
    if (this.studied) this.proposals.workAhead(this.pending.plan.detail);
  }

  async proposeAt(detail: number): Promise<Plan> {
    await this.study();
    return (
      this.proposals.ready(detail) ??
      withProgress(this.host, { title: 'Regrouping', stages: ['grouping'] }, (watch) =>
        this.proposals.make(detail, watch),
      )
    );
  }

  get assisted(): Plan | undefined {
    return this.pending.assisted;
  }

  async split(plan: Plan, group: string): Promise<Plan> {
    await this.study();
    return withProgress(this.host, { title: 'Looking for subjects', stages: ['grouping'] }, (watch) =>
      this.host.engine.split(plan, group, watch),
    );
  }

  async study(): Promise<void> {
    if (this.studied) return;
    await this.notes.stop();
    await this.connect();
    const { proposed, options } = this.pending;
    await withProgress(this.host, { title: 'Reading the notes again', stages: ['reading', 'grouping'] }, (watch) =>
      this.host.engine.study(proposed, options, watch),
    );
    this.studied = true;
    this.notes.start();
  }

  /** A folder that was picked with a file input can only be read once the user has picked it again. */
  private async studyQuietly(watch: Watch): Promise<boolean> {
    const { proposed, options, source } = this.pending;
    if (this.studied) return true;
    if (source.kind === 'picked' && this.host.picked?.place.path !== source.path) return false;
    await this.connect(watch);
    await this.host.engine.study(proposed, options, watch);
    return (this.studied = true);
  }
}
