import { expect, test } from 'vitest';
import { GIT_ENV, repositoryWith } from '../repository';
import { folderWith, seedbed, visibleIn } from './run';

test('the command commits before it ends, and a refused commit does not change its exit code', () => {
  const { root, subjects, status, committed, hook } = repositoryWith({
    '.obsidian/plugins/seedbed/data.json': '{"autoCommit":true}',
  });
  const source = folderWith({ 'Rye.md': 'Bake the rye loaf.', 'Café.md': 'Grind the beans.' });
  const seeded = seedbed(['seed', source, '--vault', root, '--yes'], { env: GIT_ENV });
  expect([seeded.status, subjects().length, status()]).toEqual([0, 2, []]);
  expect(committed().sort()).toEqual(Object.keys(visibleIn(root)).sort());

  hook('pre-commit', 'exit 1');
  const undone = seedbed(['undo', '--vault', root, '--yes'], { env: GIT_ENV });
  expect([undone.status, subjects().length, visibleIn(root)]).toEqual([0, 2, {}]);
  expect(undone.stderr).toContain('seedbed: The change is saved, but not committed. Git or one of its hooks refused.');
});
