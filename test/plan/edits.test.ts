import { expect, test } from 'vitest';
import { dropGroup, mergeGroups, moveNotes, renameGroup, retypeGroup } from '../../src/plan/edits';
import { splitGroup } from '../../src/plan/reshape';
import { membersOf } from '../../src/plan/members';
import { describeEdits } from '../../src/plan/your-edits';
import { destinations, examplePlan } from './example-plan';

const plan = examplePlan();

test.each([
  [
    'renaming',
    renameGroup(plan, 'p0001', ' Plan: Q3? '),
    { a: 'Engagements/Plan - Q3' },
    ['Renamed “Harbour” to “Plan: Q3?”.'],
  ],
  [
    'retyping',
    retypeGroup(plan, 'p0001', 'meeting'),
    { a: 'Meetings/Harbour' },
    ['Changed “Harbour” from a project to meetings.'],
  ],
  ['merging', mergeGroups(plan, 'p0002', 'p0001'), { c: 'Engagements/Harbour' }, ['Merged “Postgres” into “Harbour”.']],
  [
    'dropping',
    dropGroup(plan, 'p0002', 'inbox'),
    { c: 'Inbox' },
    ['Dropped “Postgres” and sent 2 notes to the inbox.'],
  ],
  ['leaving out', moveNotes(plan, ['0a.md'], null), { a: null, b: 'Engagements/Harbour' }, ['Left out “a”.']],
  [
    'splitting',
    splitGroup(plan, ['4e.md'], 'Car'),
    { e: 'References/Car' },
    ['Made a new group, “Car”.', 'Moved “e” from the inbox to “Car”.'],
  ],
])('%s changes where notes go, and is described', (_, edited, folders, edits) => {
  expect(destinations(edited)).toMatchObject(folders);
  expect(describeEdits(plan, edited)).toEqual(edits);
});

test('two groups cannot share a folder, whatever its case', () => {
  const both = retypeGroup(plan, 'p0001', 'reference');
  expect(() => renameGroup(both, 'p0001', 'postgres')).toThrow('already goes to References/Postgres');
});

test('clusters of the same name get folders of their own', () => {
  const twins = retypeGroup(examplePlan(undefined, ['Same', 'Same']), 'p0002', 'meeting');
  expect(new Set(twins.groups.map((group) => group.folder)).size).toBe(3);
});

test('doubtful notes come first', () => {
  expect(
    membersOf(plan)
      .get('p0001')
      .map((note) => note.title),
  ).toEqual(['b', 'a']);
});
