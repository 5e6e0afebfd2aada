import { MOST_DETAIL, type Plan } from '../../model/plan';
import type { Engine, Watch } from '../../worker/engine';

interface Working {
  detail: number;
  controller: AbortController;
  onProgress?: Watch['onProgress'];
  done: Promise<Plan>;
}

const DETAILS = Array.from({ length: 2 * MOST_DETAIL + 1 }, (_, step) => step - MOST_DETAIL);

/** The proposal at each detail. They are worked out one at a time, ahead of the user, and kept. */
export class Proposals {
  private readonly made = new Map<number, Plan>();
  private working?: Working;
  /** The detail to work outwards from, while there is a plan on show. */
  private centre?: number;

  constructor(private readonly engine: Engine) {}

  ready(detail: number): Plan | undefined {
    return this.made.get(detail);
  }

  /** Joins the work on this detail if it has begun, and otherwise puts it first. */
  make(detail: number, { onProgress, signal }: Watch): Promise<Plan> {
    const working = this.working?.detail === detail ? this.working : this.begin(detail);
    working.onProgress = onProgress;
    signal.addEventListener('abort', () => working.controller.abort());
    return working.done;
  }

  workAhead(centre: number): void {
    this.centre = centre;
    // The detail on show is needed only on the way back, so it ranks with those two steps away.
    const distance = (detail: number): number => Math.abs(detail - centre) || 1.5;
    const next = DETAILS.filter((detail) => !this.made.has(detail)).sort((a, b) => distance(a) - distance(b));
    if (!this.working && next.length > 0) this.begin(next[0]);
  }

  rest(): void {
    this.centre = undefined;
    this.working?.controller.abort();
    this.working = undefined;
  }

  private begin(detail: number): Working {
    this.working?.controller.abort();
    const controller = new AbortController();
    const watch: Watch = { signal: controller.signal, onProgress: (progress) => working.onProgress?.(progress) };
    const working: Working = { detail, controller, done: this.engine.proposeAt(detail, watch) };
    const end = (plan?: Plan): void => {
      if (plan) this.made.set(detail, plan);
      if (this.working !== working) return;
      this.working = undefined;
      if (plan && this.centre !== undefined) this.workAhead(this.centre);
    };
    // A failure in the background is not the user's concern. It comes again, and is shown, if they ask for this detail.
    working.done.then(end, () => end());
    return (this.working = working);
  }
}
