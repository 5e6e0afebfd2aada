import { execFileSync } from 'node:child_process';
import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { folderWith } from './cli/run';

/** Git reads no configuration but a repository's own, and finds no repository above the temporary folders. */
export const GIT_ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_CEILING_DIRECTORIES: realpathSync(tmpdir()),
};

/** A temporary repository. Its files, if it has any, are its first commit. */
export function repositoryWith(files = {}) {
  const root = folderWith(files);
  const git = (...words: string[]) =>
    execFileSync('git', words, { cwd: root, env: GIT_ENV, encoding: 'utf8', stdio: 'pipe' });
  const list = (...words: string[]) =>
    git(...words, '-z')
      .split('\0')
      .filter(Boolean);
  git('init', '--initial-branch=main');
  git('config', 'user.name', 'Test');
  git('config', 'user.email', 'test@example.invalid');
  // Housekeeping would go on in the background while the folder is being removed.
  git('config', 'gc.auto', '0');
  if (Object.keys(files).length > 0) {
    git('add', '.');
    git('commit', '-m', 'First');
  }
  return {
    root,
    git,
    /** Newest first. */
    subjects: () => list('log', '--all', '--format=%s'),
    status: () => list('status', '--porcelain', '--untracked-files=all', '--no-renames'),
    /** The files of the last commit. */
    committed: () => list('diff-tree', '-r', '--root', '--no-commit-id', '--name-only', 'HEAD'),
    hook(name: string, script: string) {
      mkdirSync(join(root, '.git/hooks'), { recursive: true });
      writeFileSync(join(root, '.git/hooks', name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    },
  };
}
