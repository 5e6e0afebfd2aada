import { createInterface, type Interface } from 'node:readline';
import { startJob, type Job, type Stage } from '../model/job';

const STAGES: Record<Stage, string> = {
  surveying: 'Surveying',
  pulling: 'Pulling',
  finding: 'Finding files',
  reading: 'Reading',
  indexing: 'Indexing',
  cataloguing: 'Cataloguing',
  embedding: 'Getting embeddings',
  recognising: 'Recognising text',
  grouping: 'Grouping',
  asking: 'Asking the model',
  preparing: 'Preparing the changes',
  staging: 'Staging',
  writing: 'Writing',
  undoing: 'Undoing',
};

/** File names and notes can hold escape sequences, which a terminal would obey. */
const harmless = (text: string): string => text.replace(/\r\n/g, '\n').replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
const clearProgress = (): void => void (process.stderr.isTTY && process.stderr.write('\r\x1b[K'));

/** A result, on standard output. */
export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${harmless(text)}\n`);
}

export const printJson = (value: unknown): void => void process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);

export const printJsonLine = (value: unknown): void => void process.stdout.write(`${JSON.stringify(value)}\n`);

/** Anything else, on standard error. */
export function tell(text: string): void {
  clearProgress();
  process.stderr.write(`${harmless(text)}\n`);
}

/** Runs work with its progress on standard error. Ctrl+C cancels it cleanly; a second one ends the process. */
export async function withProgress<Result>(work: (job: Job) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const told = new Set<Stage>();
  const job = startJob(({ stage, done, total, notice }) => {
    if (notice) tell(`[Heal] ${notice}`);
    const share = total > 0 ? ` ${Math.floor((100 * done) / total)}%` : '';
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${STAGES[stage]}…${share}`);
    else if (!told.has(stage)) tell(`${STAGES[stage]}…`);
    told.add(stage);
  }, controller.signal);
  process.once('SIGINT', cancel);
  try {
    return await work(job);
  } finally {
    process.off('SIGINT', cancel);
    clearProgress();
  }
}

let input: { lines: Interface; next: AsyncIterator<string, undefined> } | undefined;

/** Asks until the answer is one of the keys. Null when the input ends, which never counts as a yes. */
export async function ask<Answer>(question: string, answers: Record<string, Answer>): Promise<Answer | null> {
  if (!input) {
    const lines = createInterface({ input: process.stdin, terminal: false });
    input = { lines, next: lines[Symbol.asyncIterator]() };
  }
  for (;;) {
    process.stderr.write(`${question} `);
    input.lines.resume();
    const { value } = await input.next.next();
    if (!process.stdin.isTTY || value === undefined) process.stderr.write('\n');
    if (value === undefined) return null;
    // An editor may need the terminal next.
    input.lines.pause();
    const answer = value.trim().toLowerCase();
    if (Object.hasOwn(answers, answer)) return answers[answer];
  }
}

export const stopAsking = (): void => input?.lines.close();
