import { isCancelled, messageOf } from '../../model/problem';
import type { Watch } from '../../worker/engine';

/** Runs a preview again after each edit. A newer run cancels the one before, whose result is never shown. */
export class Latest {
  private controller = new AbortController();

  constructor(private readonly onFault: (message: string) => void) {}

  run<Result>(work: (watch: Watch) => Promise<Result>, show: (result: Result) => void): void {
    this.stop();
    const { signal } = (this.controller = new AbortController());
    work({ signal, onProgress: () => undefined }).then(
      (result) => signal.aborted || show(result),
      (error: unknown) => signal.aborted || isCancelled(error) || this.onFault(messageOf(error)),
    );
  }

  stop(): void {
    this.controller.abort();
  }
}
