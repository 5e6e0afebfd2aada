import { Problem } from '../../model/problem';

type Environment = Record<string, string | undefined>;

/** The part of Node's `execFile` that is used. Each host passes it in, since a phone has no Node. */
export type ExecFile = (
  program: string,
  words: string[],
  options: { env: Environment; timeout: number; maxBuffer: number; windowsHide: boolean; encoding: 'utf8' },
  done: (error: { code?: string | number | null; killed?: boolean } | null, out: string, said: string) => void,
) => { stdin: { on(event: 'error', listener: () => void): unknown; end(input: string): unknown } | null };

export interface Ran {
  ok: boolean;
  timedOut: boolean;
  out: string;
  /** Standard error, where hooks write too. */
  said: string;
}

/** Rejects only if git cannot be started. */
export type RunGit = (words: string[], options?: { input?: string; timeoutMs?: number }) => Promise<Ran>;

export const TIMEOUT_MS = 60_000;
/** Set when the command runs inside another repository's hook, or to change how paths are read. */
const MISLEADING = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|\w+_PATHSPECS)$/;

/** Runs git in a folder, with no shell. */
export function gitIn(folder: string, execFile: ExecFile, inherited: Environment): RunGit {
  const kept = Object.entries(inherited).filter(([name]) => !MISLEADING.test(name));
  // Failures are told apart by git's English words.
  const env = { ...Object.fromEntries(kept), LANGUAGE: 'en' };
  return (words, { input = '', timeoutMs = TIMEOUT_MS } = {}) =>
    new Promise((resolve, reject) => {
      const options = { env, timeout: timeoutMs, maxBuffer: Infinity, windowsHide: true, encoding: 'utf8' as const };
      // Windows looks for a program in the working folder first, so the vault must not be that folder.
      const { stdin } = execFile('git', ['-C', folder, ...words], options, (error, out, said) => {
        if (typeof error?.code !== 'string') return resolve({ ok: !error, timedOut: !!error?.killed, out, said });
        reject(new Problem(error.code === 'ENOENT' ? 'Git was not found.' : `Git could not start (${error.code}).`));
      });
      // A git that fails early does not read its input.
      stdin?.on('error', () => undefined);
      stdin?.end(input);
    });
}
