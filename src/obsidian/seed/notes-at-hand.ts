import type { NotePreview } from '../../features/seed/steering';
import type { Plan } from '../../model/plan';
import { placementOf } from '../../plan/placement';
import type { Engine, Watch } from '../../worker/engine';
import type { NoteReader } from '../plan/surroundings';

interface Studying {
  /** Has the engine study the notes if that needs nothing of the user, and says whether it has. */
  quietly(watch: Watch): Promise<boolean>;
  /** The same with progress on show, and with any question or error. */
  openly(): Promise<void>;
}

const unwatched = (signal: AbortSignal): Watch => ({ signal, onProgress: () => undefined });

/** The notes of the plan that is on show. They are read in the background, and a failure there only leaves them `away`. */
export class NotesAtHand implements NoteReader {
  state: NoteReader['state'] = 'away';
  headings: ReadonlyMap<string, string> = new Map();
  onChange = (): void => undefined;
  private controller?: AbortController;
  private reading: Promise<void> = Promise.resolve();
  private held?: Plan;

  constructor(
    private readonly engine: Engine,
    private readonly studying: Studying,
  ) {}

  start(): void {
    if (this.state !== 'away') return;
    const watch = unwatched((this.controller = new AbortController()).signal);
    const read = async (): Promise<boolean> => {
      if (!(await this.studying.quietly(watch))) return false;
      this.headings = await this.engine.startSteering(watch);
      return true;
    };
    this.become('reading');
    this.reading = read()
      .catch(() => false)
      .then((done) => this.become(done ? 'ready' : 'away'));
  }

  async stop(): Promise<void> {
    this.controller?.abort();
    await this.reading;
    this.become('away');
    await this.engine.stopSteering().catch(() => undefined);
  }

  async read(): Promise<void> {
    await this.studying.openly();
    this.start();
  }

  followers(plan: Plan, group: string): Promise<string[]> {
    return this.about(plan, () => this.engine.followers(group), []);
  }

  preview(plan: Plan, path: string): Promise<NotePreview | null> {
    return this.about(plan, () => this.engine.previewNote(path), null);
  }

  search(query: string, signal: AbortSignal): Promise<string[]> {
    return this.about(undefined, () => this.engine.searchPlan(query, unwatched(signal)), []);
  }

  /** The plan crosses to the worker once for each edit, and not for each question. */
  private async about<Answer>(plan: Plan | undefined, ask: () => Promise<Answer>, none: Answer): Promise<Answer> {
    await this.reading;
    if (this.state !== 'ready') return none;
    const holding = plan && plan !== this.held ? this.engine.holdPlan(placementOf((this.held = plan))) : undefined;
    return Promise.all([holding, ask()]).then(
      ([, answer]) => answer,
      () => none,
    );
  }

  private become(state: NoteReader['state']): void {
    this.state = state;
    this.held = undefined;
    this.onChange();
  }
}
