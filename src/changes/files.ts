import { mapOverlapped } from '../model/job';
import { isCancelled, isProblem, messageOf, Problem } from '../model/problem';
import type { Vault } from '../model/vault';

/** Files above this size are handled one at a time, so that few of them are ever in memory. */
const LARGE_BYTES = 4_000_000;

// An error's code does not survive the way into the worker, but its message names the code.
const CAUSES: [RegExp, string][] = [
  [/\b(?:ENOSPC|EDQUOT)\b/, 'the disk is full. Free some space and try again'],
  [/\b(?:EACCES|EPERM)\b/, 'permission was refused. Check who may change it and its folder, and try again'],
  [/\bEROFS\b/, 'the disk is read-only'],
  [/\bEBUSY\b/, 'another program is using it. Close that program and try again'],
  [/\bENAMETOOLONG\b/, 'its name is too long for this disk'],
  [/\bENOENT\b/, 'it or its folder is no longer there'],
  [/\bEIO\b/, 'the disk reported an error. Check that it is connected and try again'],
];

/** Runs work on one file, and turns its failure into a message that names the file and the cause. */
export async function trying<Result>(verb: string, path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const message = messageOf(error);
    if (isCancelled(error) || (isProblem(error) && message.includes('“'))) throw error;
    const cause = CAUSES.find(([code]) => code.test(message))?.[1] ?? message.replace(/\.$/, '');
    throw new Problem(`Could not ${verb} “${path}”: ${cause}.`, { cause: error });
  }
}

export const isFile = async (vault: Vault, path: string): Promise<boolean> => (await vault.stat(path))?.kind === 'file';

export async function readIfThere(vault: Vault, path: string): Promise<Uint8Array | null> {
  try {
    return await vault.read(path);
  } catch (error) {
    if (await isFile(vault, path)) throw error;
    return null;
  }
}

export function startsWithBytes(whole: Uint8Array, start: Uint8Array): boolean {
  if (start.length > whole.length) return false;
  for (let at = 0; at < start.length; at++) if (start[at] !== whole[at]) return false;
  return true;
}

export const sameBytes = (a: Uint8Array, b: Uint8Array): boolean => a.length === b.length && startsWithBytes(a, b);

export async function eachFile<Item>(
  items: Item[],
  sizeOf: (item: Item) => number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  await mapOverlapped(
    items.filter((item) => sizeOf(item) <= LARGE_BYTES),
    work,
  );
  for (const item of items) if (sizeOf(item) > LARGE_BYTES) await work(item);
}

/** For tidying up, whose failure must not hide the result of the work itself. */
export async function ifPossible(work: Promise<unknown>): Promise<void> {
  await work.catch(() => undefined);
}

export const randomId = (): string => crypto.getRandomValues(new Uint32Array(1))[0].toString(16).padStart(8, '0');

const queues = new WeakMap<Vault, Map<string, Promise<unknown>>>();

/** Runs the calls for one path one after another. */
export function inTurn<Result>(vault: Vault, path: string, work: () => Promise<Result>): Promise<Result> {
  const byPath = queues.get(vault) ?? new Map<string, Promise<unknown>>();
  const result = (byPath.get(path) ?? Promise.resolve()).then(work);
  queues.set(vault, byPath.set(path, ifPossible(result)));
  return result;
}
