import type { Job, Progress } from '../model/job';
import type { Service } from './service';

/** How the page follows a long call. Aborting makes the call reject with `Cancelled`. */
export interface Watch {
  onProgress: (progress: Progress) => void;
  signal: AbortSignal;
}

type Watched<Given extends unknown[]> = { [At in keyof Given]: Given[At] extends Job ? Watch : Given[At] };

/**
 * What the page can ask of the engine: the methods in `calls/`, with a `Watch` where they take a `Job`.
 * Documents and change sets stay in the worker; only small things cross.
 */
export type Engine = {
  [Name in keyof Service]: Service[Name] extends (...given: infer Given) => infer Result
    ? (...given: Watched<Given>) => Promise<Awaited<Result>>
    : never;
} & {
  /** Ends the worker. */
  stop(): void;
};
