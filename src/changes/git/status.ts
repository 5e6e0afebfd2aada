import { Problem } from '../../model/problem';
import { pathKey } from '../../notes/paths';
import { outputOf } from './failure';
import type { RunGit } from './run';

const UNDER_WAY = ['MERGE_HEAD', 'CHERRY_PICK_HEAD', 'REVERT_HEAD'];
const CONFLICT = /^(?:U.|.U|AA|DD)/;

/** The way from the top of the repository to the vault, with a slash at its end. Null outside a repository. */
export async function prefixOf(git: RunGit): Promise<string | null> {
  const ran = await git(['rev-parse', '--show-prefix']);
  return /not a git repository \(or any/.test(ran.said) ? null : outputOf(ran).replace(/\n$/, '');
}

/** Rejects while the user is in the middle of something that a commit would disturb, or on no branch. */
async function requireCalm(git: RunGit, branch: string, entries: string[]): Promise<void> {
  const found = outputOf(await git(['cat-file', '--batch-check'], { input: `${UNDER_WAY.join('\n')}\n` }));
  if (found.includes(' commit ') || entries.some((entry) => CONFLICT.test(entry)))
    throw new Problem('A merge is under way in the repository.');
  if (branch === '## HEAD (no branch)') throw new Problem('A rebase is under way, or no branch is checked out.');
}

/**
 * Pathspecs for those of the paths that git sees as changed. Its own list leaves out what is ignored, what is
 * in a repository inside this one, and what it never knew and is now gone. Naming one of those would fail the commit.
 */
export async function changedAmong(
  git: RunGit,
  prefix: string,
  paths: string[],
): Promise<{ changed: string[]; untracked: string[] }> {
  const listing = ['--porcelain', '-z', '--branch', '--untracked-files=all', '--no-renames', '--ignore-submodules'];
  const [branch, ...entries] = outputOf(await git(['--no-optional-locks', 'status', ...listing, '--', '.'])).split(
    '\0',
  );
  const ignoresCase = (await git(['config', '--bool', 'core.ignoreCase'])).out.trim() === 'true';
  const keyOf = ignoresCase ? pathKey : (path: string): string => path;
  const wanted = new Set(paths.map(keyOf));
  const ours = entries
    .map((entry) => ({ state: entry.slice(0, 2), path: entry.slice(3 + prefix.length) }))
    // A deletion that is staged already is the user's: they have told git to forget that file.
    .filter(({ state, path }) => state !== 'D ' && wanted.has(keyOf(path)));
  if (ours.length > 0) await requireCalm(git, branch, entries);
  // `--literal-pathspecs` would pass to the user's hooks, and blind any that look for `*.md`.
  const specOf = ({ path }: { path: string }): string => `:(literal${ignoresCase ? ',icase' : ''})${path}`;
  return {
    changed: ours.map(specOf),
    untracked: ours.filter(({ state }) => state === '??').map(specOf),
  };
}
