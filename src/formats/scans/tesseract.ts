import { Problem } from '../../model/problem';
import type { Recogniser } from '../../model/recogniser';

type Environment = Record<string, string | undefined>;

interface Running {
  stdin: { on(event: 'error', listener: () => void): unknown; end(input?: Uint8Array): unknown } | null;
  kill(): unknown;
}

/** The part of Node's `execFile` that is used. Each host passes it in, since a phone has no Node. */
export type RunProgram = (
  program: string,
  words: string[],
  options: { env: Environment; timeout: number; maxBuffer: number; windowsHide: boolean; encoding: 'utf8' },
  done: (error: { code?: string | number | null; killed?: boolean } | null, out: string, said: string) => void,
) => Running;

/** An app that is started from the desktop may not have the installer's folder on its path. */
const PLACES = [
  'tesseract',
  '/opt/homebrew/bin/tesseract',
  '/usr/local/bin/tesseract',
  'C:\\Program Files\\Tesseract-OCR\\tesseract.exe',
];
const NEEDED = /^(?:PATH|TESSDATA_PREFIX|SystemRoot|TMPDIR|TEMP|HOME)$/i;
const [TIMEOUT_MS, MOST_OUTPUT] = [180_000, 30_000_000];

/** Runs the user's own Tesseract, with no shell. An image goes to it on standard input, and no file is written. */
export function tesseract(run: RunProgram, inherited: Environment): Omit<Recogniser, 'pictures'> {
  // Its threads spin while they wait, which is slower than one on a busy machine.
  const env = {
    ...Object.fromEntries(Object.entries(inherited).filter(([name]) => NEEDED.test(name))),
    OMP_THREAD_LIMIT: '1',
  };
  const running = new Set<Running>();
  let found = PLACES[0];

  const output = (program: string, words: string[], input?: Uint8Array): Promise<string> =>
    new Promise((resolve, reject) => {
      const options = {
        env,
        timeout: TIMEOUT_MS,
        maxBuffer: MOST_OUTPUT,
        windowsHide: true,
        encoding: 'utf8' as const,
      };
      const child = run(program, words, options, (error, out, said) => {
        running.delete(child);
        if (!error) return resolve(out);
        const cause = error.killed
          ? 'it took too long'
          : (said.trim().split('\n')[0] || String(error.code)).slice(0, 200);
        reject(new Problem(`Tesseract could not read it: ${cause.replace(/\.$/, '')}.`));
      });
      running.add(child);
      child.stdin?.on('error', () => undefined);
      child.stdin?.end(input);
    });

  return {
    async languages() {
      for (const program of PLACES) {
        const listed = await output(program, ['--list-langs']).catch(() => null);
        if (listed === null) continue;
        found = program;
        return listed.split(/\r?\n/).filter((line) => /^\w+$/.test(line));
      }
      return null;
    },
    words: (image, options) => output(found, ['stdin', 'stdout', ...options, '-c', 'tessedit_create_tsv=1'], image),
    stop: () => Promise.resolve(running.forEach((child) => child.kill())),
  };
}
