import type { PendingImport } from '../../features/seed/pending';
import type { Plan } from '../../model/plan';
import { Cancelled, messageOf } from '../../model/problem';
import { withNamesFrom } from '../../plan/assistance';
import type { Host } from '../host';
import { wordsFor, type Words } from '../plan/words';
import { reopenSource } from '../sources/choose';
import { notify } from '../ui/notices';
import { withProgress } from '../ui/progress';
import { Proposals } from './proposals';

/** A burst of edits to a large plan is written once. */
const SAVE_DELAY_MS = 400;

/** An unfinished import while the user works on it. It keeps the stored copy up to date. */
export class OpenImport {
  readonly proposals: Proposals;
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

  /** Hands the source to the engine. This waits until it is needed, so a plan opens even when its folder is away. */
  async connect(): Promise<void> {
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
    await withProgress(host, { title: `Looking in “${source.place.name}”`, stages: ['finding'] }, (watch) =>
      host.engine.survey(source, watch),
    );
    this.surveyed = true;
  }

  /** After a restart this waits for the user to ask, since it would have to read the whole source. */
  workAhead(): void {
    if (this.studied) this.proposals.workAhead(this.pending.plan.detail);
  }

  async proposeAt(detail: number): Promise<Plan> {
    await this.study();
    const next =
      this.proposals.ready(detail) ??
      (await withProgress(this.host, { title: 'Regrouping', stages: ['grouping'] }, (watch) =>
        this.proposals.make(detail, watch),
      ));
    const { assisted } = this.pending;
    return assisted ? withNamesFrom(assisted, next) : next;
  }

  async split(plan: Plan, group: string): Promise<Plan> {
    await this.study();
    return withProgress(this.host, { title: 'Looking for subjects', stages: ['grouping'] }, (watch) =>
      this.host.engine.split(plan, group, watch),
    );
  }

  private async study(): Promise<void> {
    if (this.studied) return;
    await this.connect();
    const { proposed, options } = this.pending;
    await withProgress(this.host, { title: 'Reading the notes again', stages: ['reading', 'grouping'] }, (watch) =>
      this.host.engine.study(proposed, options, watch),
    );
    this.studied = true;
  }
}
