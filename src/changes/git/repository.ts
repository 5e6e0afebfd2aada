import { waitOnTimer } from '../../model/network';
import { messageOf } from '../../model/problem';
import type { Commit, Repository } from '../../model/repository';
import { isLocked, outputOf } from './failure';
import { type Ran, type RunGit, TIMEOUT_MS } from './run';
import { changedAmong, prefixOf } from './status';

/** Editors and other plugins take git's lock for a moment whenever files change. */
const LOCK_WAITS_MS = [200, 800];
const EXTRA_MS_A_FILE = 20;
const NOTHING_NEW = /^(?:nothing (?:added )?to commit|no changes added to commit)/m;

async function onPaths(git: RunGit, words: string[], pathspecs: string[]): Promise<Ran> {
  const input = pathspecs.join('\0');
  const options = { input, timeoutMs: TIMEOUT_MS + EXTRA_MS_A_FILE * pathspecs.length };
  for (let tries = 0; ; tries++) {
    const ran = await git([...words, '--pathspec-from-file=-', '--pathspec-file-nul'], options);
    if (!isLocked(ran) || tries === LOCK_WAITS_MS.length) return ran;
    await waitOnTimer(LOCK_WAITS_MS[tries]);
  }
}

const headOf = async (git: RunGit): Promise<string> => (await git(['rev-parse', '--quiet', '--verify', 'HEAD'])).out;

async function commitOnly(git: RunGit, { message, paths }: Commit): Promise<void> {
  const prefix = await prefixOf(git);
  if (prefix === null) return;
  const { changed, untracked } = await changedAmong(git, prefix, paths);
  // With no paths, git would take that for all of them.
  if (changed.length === 0) return;
  const head = await headOf(git);
  if (untracked.length > 0) outputOf(await onPaths(git, ['add', '--intent-to-add'], untracked));
  const ran = await onPaths(git, ['commit', '--only', '--quiet', `--message=${message}`], changed);
  // A hook can also hang after the commit is made.
  if (ran.ok || (ran.timedOut && (await headOf(git)) !== head)) return;
  if (untracked.length > 0) await onPaths(git, ['reset', '--quiet'], untracked);
  if (!NOTHING_NEW.test(ran.out)) outputOf(ran);
}

/** Commits in the background. `settled` ends when every commit asked for so far is made or has been told of. */
export function gitRepository(git: RunGit, tell: (text: string) => void): Repository & { settled(): Promise<void> } {
  let last = Promise.resolve();
  return {
    commit(commit) {
      last = last
        .then(() => commitOnly(git, commit))
        .catch((error: unknown) => tell(`The change is saved, but not committed. ${messageOf(error)}`));
    },
    settled: () => last,
  };
}
