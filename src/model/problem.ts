/** A failure that the user can act on. Its message names the file, the cause and what to do next. */
export class Problem extends Error {
  override name = 'Problem';
}

/** The user stopped the work. */
export class Cancelled extends Error {
  override name = 'Cancelled';
}

// Errors lose their class on the way out of the worker, so they are told apart by name.
export const isProblem = (error: unknown): error is Problem => error instanceof Error && error.name === 'Problem';
export const isCancelled = (error: unknown): error is Cancelled => error instanceof Error && error.name === 'Cancelled';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
