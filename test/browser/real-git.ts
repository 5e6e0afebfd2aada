import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { GIT_ENV } from '../repository';

/** Answers the page's `execFile`, once the folder's visible files are those of the vault. */
export function runGit({ program, words, options, input }, folder: string, entries) {
  const isTemporary = realpathSync(folder).startsWith(realpathSync(tmpdir()) + sep);
  if (program !== 'git' || words[0] !== '-C' || words[1] !== folder || !isTemporary)
    throw new Error(`The plugin may run only git, in the test's own folder: not ${program} ${words.join(' ')}.`);
  for (const name of readdirSync(folder)) if (!name.startsWith('.')) rmSync(join(folder, name), { recursive: true });
  for (const { path, bytes } of entries.filter((entry) => entry.bytes)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return new Promise((resolve) => {
    const { stdin } = execFile('git', words, { ...options, env: { ...options.env, ...GIT_ENV } }, (error, out, said) =>
      resolve([error && { code: error.code, killed: error.killed }, out, said]),
    );
    stdin!.on('error', () => {}).end(input);
  });
}
