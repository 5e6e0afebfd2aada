import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { applyChanges, finishBatch } from '../../src/changes/apply';
import { gitRepository } from '../../src/changes/git/repository';
import { gitIn } from '../../src/changes/git/run';
import { undoBatch } from '../../src/changes/undo';
import { diskVault } from '../../src/cli/disk-vault';
import { Cancelled } from '../../src/model/problem';
import { folderWith, visibleIn } from '../cli/run';
import { memoryContext } from '../memory-vault';
import { GIT_ENV, repositoryWith } from '../repository';
import { AFTER, BEFORE, job, mixedChanges, setOf, sha } from './mixed-batch';

const TITLE = 'Seeded from “Heap”';
const NOT_COMMITTED = 'The change is saved, but not committed. ';
const create = (path: string) => ({ kind: 'create', path, content: `New ${path}` });

function vaultAt(root: string, { env = {}, settings = {}, wrap = (git) => git } = {}) {
  const told: string[] = [];
  const repository = gitRepository(wrap(gitIn(root, execFile, { ...GIT_ENV, ...env })), (text) => told.push(text));
  const context = { ...memoryContext({}, { autoCommit: true, ...settings }), vault: diskVault(root), repository };
  const settled = (work) => work.finally(() => repository.settled());
  return {
    context,
    told,
    settled,
    apply: (...changes) => settled(applyChanges(context, setOf(...changes), job)),
    undo: ({ batch }) => settled(undoBatch(context, batch.id, job)),
    write(path: string, text: string) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text);
    },
  };
}

function inRepository(files = {}, options = {}) {
  const repository = repositoryWith(files);
  return { ...repository, ...vaultAt(repository.root, options) };
}

test('a batch of every kind of change is one commit, and its undo is another', async () => {
  const { root, git, subjects, status, apply, undo, told } = inRepository(BEFORE);
  const outcome = await apply(...mixedChanges().changes);
  expect([visibleIn(root), status()]).toEqual([AFTER, []]);
  expect(git('log', '-1', '--format=%(trailers)').trim()).toBe(`Seedbed-Batch: ${outcome.batch.id}`);
  await undo(outcome);
  expect([subjects(), status(), told]).toEqual([[`Undo: ${TITLE}`, TITLE, 'First'], [], []]);
  expect(git('diff', 'HEAD~2', 'HEAD')).toBe('');
});

test('in a sub-folder, what the user staged or changed elsewhere stays as it was', async () => {
  const { root, git, status, committed } = repositoryWith({
    'code.c': 'a',
    'My [vault]/half.md': 'a',
    'My [vault]/x.md': 'x',
  });
  const other = repositoryWith();
  const env = { GIT_DIR: join(other.root, '.git'), GIT_LITERAL_PATHSPECS: '1' };
  const { apply, write, told } = vaultAt(join(root, 'My [vault]'), { env });
  for (const path of ['../code.c', 'half.md', 'staged.md']) write(path, 'staged');
  git('add', '.');
  for (const path of ['half.md', 'loose.md']) write(path, 'not staged');
  const before = [status(), git('diff'), git('diff', '--cached')];
  await apply(create('code.c'), { kind: 'move', from: 'x.md', path: 'A/x.md' });
  expect(committed()).toEqual(['My [vault]/A/x.md', 'My [vault]/code.c', 'My [vault]/x.md']);
  expect([status(), git('diff'), git('diff', '--cached')]).toEqual(before);
  expect([told, other.subjects()]).toEqual([[], []]);
});

test('names are taken literally, on a branch with no commit yet', async () => {
  const { context, git, write, committed, status, told } = inRepository();
  const names = ['*.md', '--all', '-n.md', ':(top)a.md', ':!b.md', '[ab].md', 'a "b"\n$(c).md', 'Café/日本語 🌱.md'];
  for (const name of [...names, 'a.md', 'b.md']) write(name, name);
  git('add', 'b.md');
  context.repository.commit({ message: '--amend', paths: names });
  await context.repository.settled();
  expect([committed().sort(), status(), told]).toEqual([names.sort(), ['A  b.md', '?? a.md'], []]);
});

test('5,000 files, whose names would not fit a command line, are one commit', async () => {
  const { context, write, committed, told } = inRepository();
  const paths = Array.from({ length: 5000 }, (_, at) => `Folder ${at % 50}/A note with quite a long name ${at}.md`);
  for (const path of paths) write(path, 'Same');
  context.repository.commit({ message: 'Many', paths });
  await context.repository.settled();
  expect([committed().length, told]).toEqual([5000, []]);
}, 60_000);

test('untracked files are moved and removed, and ignored, forgotten and nested ones are left out', async () => {
  const { git, apply, write, committed, status, told } = inRepository({ 'public.md': 'p', 'forgotten.md': 'f' });
  write('.git/info/exclude', 'Private/\nforgotten.md\n');
  for (const path of ['loose.md', 'spare.md', 'staged.md']) write(path, path);
  git('add', 'staged.md');
  git('rm', '--cached', 'forgotten.md');
  git('init', 'Nested');
  await apply(
    { kind: 'move', from: 'loose.md', path: 'A/loose.md' },
    { kind: 'move', from: 'staged.md', path: 'A/staged.md' },
    { kind: 'move', from: 'public.md', path: 'Private/public.md' },
    { kind: 'remove', path: 'spare.md', hash: sha('spare.md') },
    { kind: 'edit', path: 'forgotten.md', before: 'f', after: 'g' },
    create('Private/diary.md'),
    create('Nested/note.md'),
  );
  expect(committed()).toEqual(['A/loose.md', 'A/staged.md', 'public.md']);
  expect([status(), told]).toEqual([['D  forgotten.md', '?? Nested/'], []]);
});

test('a batch that leaves git nothing to record makes no commit, and says nothing', async () => {
  const { git, apply, write, subjects, status, told } = inRepository({ '.gitignore': 'Private/', 'a.md': 'a' });
  write('a.md', 'mine');
  write('b.md', 'b');
  git('add', '.');
  await apply(create('Private/diary.md'));
  await apply({ kind: 'remove', path: 'b.md', hash: sha('b') });
  expect([subjects(), status()[0], told]).toEqual([['First'], 'M  a.md', []]);
});

test('where git ignores case, a file is committed as git spells it', async () => {
  const { context, git, write, told } = inRepository({ 'notes/a.md': 'a' });
  git('config', 'core.ignoreCase', 'true');
  write('notes/a.md', 'b');
  write('NOTES/b.md', 'b');
  context.repository.commit({ message: 'Edit', paths: ['Notes/A.md', 'NOTES/b.md'] });
  await context.repository.settled();
  expect([git('show', 'HEAD:notes/a.md'), told]).toEqual(['b', []]);
});

test('files that the batch or its undo kept are skipped, and a note that undo found elsewhere is recorded', async () => {
  const { root, git, context, settled, undo, write, committed, status } = inRepository({ 'a.md': 'a' });
  const changes = setOf({ kind: 'edit', path: 'a.md', before: 'a', after: 'b' }, ...['b.md', 'c.md'].map(create));
  const meddling = { report: async (stage) => void (stage === 'writing' && write('a.md', 'mine')) };
  const outcome = await settled(applyChanges(context, changes, meddling));
  expect([committed(), status()]).toEqual([['b.md', 'c.md'], [' M a.md']]);
  mkdirSync(join(root, 'Moved'));
  git('mv', 'c.md', 'Moved');
  git('commit', '-m', 'Mine');
  write('b.md', 'mine');
  await undo(outcome);
  expect([committed(), status()]).toEqual([['Moved/c.md'], [' M a.md', ' M b.md']]);
});

test('an interrupted batch is committed whole when it is finished', async () => {
  const { context, settled, apply, subjects, committed } = inRepository({ 'a.md': 'a' });
  const { vault } = context;
  const rename = (from, to) => (to === 'c.md' ? Promise.reject(new Error('EIO')) : vault.rename(from, to));
  context.vault = { ...vault, rename };
  const { kind, batch } = await apply({ kind: 'move', from: 'a.md', path: 'b.md' }, create('c.md'));
  expect([kind, subjects()]).toEqual(['failed', ['First']]);
  context.vault = vault;
  await settled(finishBatch(context, batch.id, job));
  expect(committed()).toEqual(['a.md', 'b.md', 'c.md']);
});

test('nothing is committed for housekeeping, a cancelled batch, or with the setting off', async () => {
  const { root, context, settled, write, subjects } = inRepository({ 'a.md': 'a' });
  await settled(applyChanges(context, { ...setOf(create('Plan.md')), housekeeping: true }, job));
  await vaultAt(root, { settings: { autoCommit: false } }).apply(create('b.md'));
  write('a.md', 'mine');
  const cancelling = {
    async report(stage) {
      if (stage === 'writing' && existsSync(join(root, 'z.md'))) throw new Cancelled();
    },
  };
  const changes = setOf({ kind: 'move', from: 'a.md', path: 'z.md' }, create('c.md'));
  await expect(settled(applyChanges(context, changes, cancelling))).rejects.toThrow(Cancelled);
  expect(subjects()).toEqual(['First']);
});

test('outside a repository nothing is made or said, and without git there is one message', async () => {
  const root = folderWith();
  const [plain, gitless] = [vaultAt(root), vaultAt(root, { env: { PATH: folderWith() } })];
  expect([(await plain.apply(create('a.md'))).kind, (await gitless.apply(create('b.md'))).kind]).toEqual([
    'applied',
    'applied',
  ]);
  expect([plain.told, existsSync(join(root, '.git'))]).toEqual([[], false]);
  expect(gitless.told).toEqual([`${NOT_COMMITTED}Git was not found.`]);
});

function diverge({ git, write }) {
  for (const branch of [['-b', 'other'], ['main']]) {
    git('checkout', ...branch);
    write('both.md', branch.join());
    git('commit', '-am', 'Diverge');
  }
}
const conflicting = (verb: string) => (made) => {
  diverge(made);
  expect(() => made.git(verb, 'other')).toThrow();
  made.git('add', 'both.md');
};

test.each([
  ['a merge', conflicting('merge'), 'A merge is under way in the repository.'],
  ['a cherry-pick', conflicting('cherry-pick'), 'A merge is under way in the repository.'],
  ['a rebase', conflicting('rebase'), 'A rebase is under way, or no branch is checked out.'],
  [
    'no identity',
    ({ git }) => [git('config', '--unset', 'user.email'), git('config', 'user.useConfigOnly', 'true')],
    'Set user.name and user.email in git.',
  ],
  [
    'a lock',
    ({ write }) => write('.git/index.lock', ''),
    'Another program is using the repository, or left a lock file in it.',
  ],
  [
    'a hook that objects to Markdown files',
    ({ hook }) =>
      hook(
        'pre-commit',
        `git diff --cached --quiet -- '*.md' || { printf 'Checking\\n\\033[31mNo notes\\n'; exit 1; }`,
      ),
    'Git or one of its hooks said: “No notes”',
  ],
])('with %s the batch is applied, git is as it was, and there is one message', async (_, prepare, message) => {
  const made = inRepository({ 'a.md': 'a', 'both.md': 'both' });
  prepare(made);
  const state = () => [made.subjects(), made.git('ls-files', '--stage')];
  const before = state();
  const { kind } = await made.apply(create('b.md'), { kind: 'move', from: 'a.md', path: 'c.md' });
  expect([kind, state(), made.told]).toEqual(['applied', before, [NOT_COMMITTED + message]]);
});

test('a lock that is soon released is waited for', async () => {
  const wrap = (git) => (words, options) =>
    git(words, options).finally(
      () => words[0] === 'add' && rmSync(join(made.root, '.git/index.lock'), { force: true }),
    );
  const made = inRepository({}, { wrap });
  made.write('.git/index.lock', '');
  await made.apply(create('a.md'));
  expect([made.committed(), made.told]).toEqual([['a.md'], []]);
});

test.each([
  ['pre-commit', ['b.md'], ['?? a.md'], [`${NOT_COMMITTED}Git took too long, and was stopped.`]],
  ['post-commit', ['b.md'], [], []],
])('a %s hook that hangs holds up no batch, and leaves no lock', async (name, last, left, messages) => {
  // The time runs out when the test says so, however slow the machine is.
  let running;
  const noting = (...given) => (running = execFile(...given));
  const made = inRepository(
    {},
    {
      wrap:
        () =>
        (...given) =>
          gitIn(made.root, noting, GIT_ENV)(...given),
    },
  );
  const [hook, pid] = [join(made.root, '.git/hooks', name), join(made.root, '.git/pid')];
  made.hook(name, 'echo $$ > .git/pid.new; mv .git/pid.new .git/pid; exec sleep 30 > /dev/null 2>&1');
  await applyChanges(made.context, setOf(create('a.md')), job);
  await expect.poll(() => existsSync(pid), { timeout: 10_000 }).toBe(true);
  expect((await applyChanges(made.context, setOf(create('b.md')), job)).kind).toBe('applied');
  renameSync(hook, `${hook}.off`);
  running.kill();
  await made.context.repository.settled();
  process.kill(Number(readFileSync(pid, 'utf8')));
  expect([made.committed(), made.status(), made.told]).toEqual([last, left, messages]);
});

test('git is stopped when its time is up', async () => {
  const { root } = repositoryWith();
  // With its input left open, this command waits for ever.
  const open = (...given) => (execFile(...given), { stdin: null });
  const ran = await gitIn(root, open, GIT_ENV)(['cat-file', '--batch-check'], { timeoutMs: 50 });
  expect(ran).toMatchObject({ ok: false, timedOut: true });
});
