import { expect, test } from 'vitest';
import { dropGroup, mergeGroups, moveNotes } from '../../src/plan/edits';
import { planFromMarkdown } from '../../src/plan/read-markdown';
import { addFolder, nameFolder, nestFolder, placeOfName } from '../../src/plan/reshape';
import { withoutRoots, withRoots } from '../../src/plan/roots';
import { planAsMarkdown } from '../../src/plan/write-markdown';
import { describeEdits } from '../../src/plan/your-edits';
import { destinations, examplePlan } from './example-plan';

const plan = examplePlan();
const foldersOf = ({ groups }) => groups.map(({ folder }) => folder);
const readBack = (given) => planFromMarkdown(planAsMarkdown(given), new Set(given.notes.map(({ path }) => path))).plan;

test.each([
  ['SQL', 'References/SQL'],
  ['Tech/SQL', 'References/Tech/SQL'],
  [' tech / SQL ', 'References/tech/SQL'],
  ['harbour/SQL', 'Engagements/Harbour/SQL'],
  ['Meetings/SQL', 'Meetings/SQL'],
  ['/SQL', 'SQL'],
])('a folder that is named “%s” goes to %s', (typed, folder) => {
  expect(destinations(nameFolder(plan, 'p0002', typed).plan).c).toBe(folder);
});

test.each(['../SQL', 'a/../../b', '.obsidian/SQL', 'Inbox/SQL', '/References', '/', 'Engagements/Harbour'])(
  'a folder cannot be named “%s”',
  (typed) => expect(() => nameFolder(plan, 'p0002', typed)).toThrow(expect.objectContaining({ name: 'Problem' })),
);

test('a folder takes its sub-folders into another, takes the type of its root, and cannot go into itself', () => {
  const nested = nestFolder(plan, 'p0001', 'References/Postgres').plan;
  expect(nested.groups[0]).toMatchObject({ folder: 'References/Postgres/Harbour', type: 'reference' });
  expect(describeEdits(plan, nested)).toContain('Put “Harbour” in References/Postgres/Harbour.');
  expect(destinations(nestFolder(nested, 'p0002', '').plan)).toMatchObject({ a: 'Postgres/Harbour', c: 'Postgres' });
  expect(() => nestFolder(nested, 'p0002', 'References/Postgres/Harbour')).toThrow('inside itself');
});

test('a folder that is put beside its namesake joins it', () => {
  const twins = examplePlan(undefined, ['Postgres', 'Postgres']);
  expect(foldersOf(nestFolder(twins, 'p0001', 'References').plan)).toEqual(['References/Postgres', 'Inbox']);
});

test('an empty folder lasts through other edits and the plan note, until it is dropped or merged', () => {
  const { plan: added, group } = addFolder(plan, placeOfName(plan, 'Docker'));
  expect(foldersOf(readBack(moveNotes(added, ['0a.md'], 'p0002')))).toContain('References/Docker');
  expect(foldersOf(dropGroup(added, group.id, 'inbox'))).toEqual(foldersOf(plan));
  expect(foldersOf(mergeGroups(added, group.id, 'p0002'))).toEqual(foldersOf(plan));
});

test('the roots can be renamed or done without, and a folder that the vault has stays', () => {
  const roots = { ...plan.roots, project: 'Work/Projects', reference: 'Library' };
  expect(foldersOf(withRoots(plan, roots, () => false))).toEqual([
    'Work/Projects/Harbour',
    'Library/Postgres',
    'Inbox',
  ]);
  expect(foldersOf(withRoots(plan, roots, (folder) => folder === 'References/Postgres'))).toContain(
    'References/Postgres',
  );
  expect(() => withRoots(plan, { ...roots, meeting: '../Up' }, () => false)).toThrow('leave the vault');

  const bare = withRoots(examplePlan(undefined, ['Rust', 'Rust']), withoutRoots(plan).roots, () => false);
  expect(foldersOf(readBack(bare))).toEqual(['Rust', 'Rust 2', 'Inbox']);
  expect(destinations(nameFolder(bare, 'p0002', 'Language').plan).c).toBe('Language');
  expect(foldersOf(withRoots(bare, plan.roots, () => false))).toEqual([
    'Engagements/Rust',
    'References/Rust 2',
    'Inbox',
  ]);
});
