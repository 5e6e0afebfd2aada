import { execFile } from 'node:child_process';

/** Answers the page's `execFile` with this machine's Tesseract. */
export function runTesseract({ words, options, input }) {
  return new Promise((resolve) => {
    const env = { ...options.env, PATH: process.env.PATH };
    const { stdin } = execFile('tesseract', words, { ...options, env }, (error, out, said) =>
      resolve([error && { code: error.code, killed: error.killed }, out, said]),
    );
    stdin!.on('error', () => {}).end(input);
  });
}
