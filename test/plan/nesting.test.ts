import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planText } from '../../src/cli/previews';
import { defaultSettings } from '../../src/model/settings';
import { carryEdits } from '../../src/plan/detail';
import { draftPlan, emptyPlan } from '../../src/plan/draft';
import { dropGroup, mergeGroups, moveNotes, renameGroup, retypeGroup } from '../../src/plan/edits';
import { importPlanOf } from '../../src/plan/import-plan';
import { nestingOf } from '../../src/plan/nesting';
import { planFromMarkdown } from '../../src/plan/read-markdown';
import { suggestionsIn } from '../../src/plan/suggestions';
import { planAsMarkdown } from '../../src/plan/write-markdown';
import { addFolder, nameFolder, nestFolder, placeOfName } from '../../src/plan/reshape';
import { withoutRoots, withRoots } from '../../src/plan/roots';
import { describeEdits } from '../../src/plan/your-edits';
import { destinations } from './example-plan';

const TITLES = [...'abcdefghijkl'];

/** A note is one letter. Choir and Band are meetings. */
function proposal(groups, { detail = 0, suggestions = [], taken = [] } = {}) {
  const clusters = Object.entries<string>(groups).map(([path, letters]) => ({
    ...{ name: path.split('/').at(-1), parents: path.split('/').slice(0, -1) },
    ...{ type: /^Choir|^Band/.test(path) ? 'meeting' : 'reference', keywords: [], confidence: 0.8, rationale: '' },
    members: [...letters].map((letter) => ({ note: TITLES.indexOf(letter), confidence: 0.9 })),
  }));
  const notes = TITLES.map((title) => ({ path: title, hash: '0'.repeat(16), title }));
  const empty = { ...emptyPlan('Heap', defaultSettings(), 0), detail };
  return draftPlan(empty, notes, { clusters, unclassified: [], smallCorpus: false, suggestions, taken });
}

const SERIES = { 'Choir/2021': 'f', 'Choir/2022': 'g', 'Band/2021': 'h', 'Band/2023': 'i' };
const GROUPS = { 'Tech/Go': 'b', Tech: 'a', 'Tech/Data/SQL': 'c', 'Tech/Data/CSV': 'd', Dogs: 'e', ...SERIES };
const plan = proposal(GROUPS);
const id = (name, of = plan) => nestingOf(of).all.find((group) => nestingOf(of).nameOf(group) === name).id;
const readBack = (note) => planFromMarkdown(note, new Set(TITLES));
const viaNote = (...swaps) => {
  const reading = readBack(swaps.reduce((note, [from, to]) => note.replace(from, to), planAsMarkdown(plan)));
  expect(reading.mistakes).toBeUndefined();
  return reading.plan;
};
const label = (from, to) => [`\nlabel: "${from}"`, `\nlabel: "${to}"`];
const path = (from, to) => [`proposed_path: "${from}"`, `proposed_path: "${to}"`];

test.each([
  [
    'renaming a parent',
    () => renameGroup(plan, id('Tech'), 'IT'),
    { a: 'References/IT', c: 'References/IT/Data/SQL' },
    ['Renamed “Tech” to “IT”.'],
  ],
  [
    'renaming one without notes',
    () => renameGroup(plan, id('Choir'), 'Singers'),
    { f: 'Meetings/Singers/2021', h: 'Meetings/Band/2021' },
    ['Renamed “Choir” to “Singers”.'],
  ],
  [
    'renaming one in the middle',
    () => renameGroup(plan, id('Tech/Data'), 'Tables'),
    { d: 'References/Tech/Tables/CSV' },
    ['Renamed “Tech/Data” to “Tables”.'],
  ],
  [
    'retyping',
    () => retypeGroup(plan, id('Choir'), 'project'),
    { g: 'Engagements/Choir/2022' },
    ['Changed “Choir” from meetings to a project.'],
  ],
  [
    'making a sub-folder a project',
    () => retypeGroup(plan, id('Tech/Go'), 'project'),
    { b: 'Engagements/Go' },
    ['Changed “Tech/Go” from a reference to a project.'],
  ],
  [
    'merging two series',
    () => mergeGroups(plan, id('Band'), id('Choir')),
    { h: 'Meetings/Choir/2021', i: 'Meetings/Choir/2023' },
    ['Merged “Band” into “Choir”.'],
  ],
  [
    'merging across types',
    () => mergeGroups(plan, id('Tech'), id('Choir')),
    { a: 'Meetings/Choir', c: 'Meetings/Choir/Data/SQL' },
    ['Merged “Tech” into “Choir”.'],
  ],
  [
    'merging a sub-folder upwards',
    () => mergeGroups(plan, id('Tech/Data'), id('Tech')),
    { c: 'References/Tech/SQL' },
    ['Merged “Tech/Data” into “Tech”.'],
  ],
  [
    'merging one year',
    () => mergeGroups(plan, id('Band/2021'), id('Choir/2021')),
    { h: 'Meetings/Choir/2021', i: 'Meetings/Band/2023' },
    ['Merged “Band/2021” into “Choir/2021”.'],
  ],
  [
    'dropping',
    () => dropGroup(plan, id('Tech'), 'inbox'),
    { a: 'Inbox', d: 'Inbox' },
    ['Dropped “Tech” and sent 4 notes to the inbox.'],
  ],
  [
    'moving a note to a parent without notes',
    () => moveNotes(plan, ['j'], id('Choir')),
    { j: 'Meetings/Choir' },
    ['Moved “j” from the inbox to “Choir”.'],
  ],
  [
    'a label in the note',
    () => viaNote(label('Choir', 'Singers')),
    { g: 'Meetings/Singers/2022' },
    ['Renamed “Choir” to “Singers”.'],
  ],
  [
    'a path in the note',
    () => viaNote(path('References/Tech', 'Work/Tech')),
    { c: 'Work/Tech/Data/SQL' },
    ['Put “Tech” in Work/Tech.'],
  ],
  [
    'edits to a parent and its children in the note',
    () => viaNote(label('Tech', 'IT'), label('SQL', 'SQLite'), path('References/Tech/Go', 'References/Go')),
    { b: 'References/Go', c: 'References/IT/Data/SQLite' },
    ['Put “Tech/Go” in References/Go.', 'Renamed “Tech” to “IT”.', 'Renamed “Tech/Data/SQL” to “SQLite”.'],
  ],
])('%s moves the right folders, and is told once', (_, edit, folders, edits) => {
  expect(destinations(edit())).toMatchObject(folders);
  expect(describeEdits(plan, edit()).sort()).toEqual(edits.sort());
});

test('a parent cannot take the name of another, or one that makes a path too long', () => {
  expect(() => renameGroup(plan, id('Band'), 'choir')).toThrow('already goes to Meetings/Choir');
  const long = renameGroup(plan, id('Tech/Data'), 'd'.repeat(50));
  expect(() => renameGroup(long, id('Tech'), 't'.repeat(56))).toThrow('too long');
  expect(readBack(planAsMarkdown(plan).replace(...label('Band', 'Choir'))).mistakes[0].message).toMatch(
    'already goes to',
  );
});

test('a year is tagged with its series, also after that is renamed', () => {
  const tagsOf = (of) => of.groups.find((group) => group.id === id('Choir/2021')).tags;
  expect([plan, renameGroup(plan, id('Choir'), 'Singers')].map(tagsOf)).toEqual([
    ['#meeting/choir/2021'],
    ['#meeting/singers/2021'],
  ]);
});

test('sub-folders follow a parent that gets a number because the vault has its name', () => {
  expect(destinations(proposal(GROUPS, { taken: ['References/Tech'] }))).toMatchObject({
    a: 'References/Tech 2',
    c: 'References/Tech 2/Data/SQL',
  });
});

test('a parent without notes is no candidate for other programs', () => {
  const { non_project_dispositions: blocks, header } = importPlanOf(plan);
  expect([blocks.length, header.n_clusters]).toEqual([10, 9]);
});

test('the command prints a tree whose counts include sub-folders', () => {
  expect(planText(plan).split('\n').slice(-5)).toEqual([
    '     4  References/Tech/',
    '     2    Data/',
    '     1      CSV/',
    '     1      SQL/',
    '     1    Go/',
  ]);
});

test('a suggestion tells namesakes apart', () => {
  const suggestions = [{ op: 'merge', clusters: [5, 7], rationale: '' }];
  expect(suggestionsIn(proposal(GROUPS, { suggestions }))[0].title).toBe('Merge “Band/2021” into “Choir/2021”');
});

test('with more folders, a new sub-folder goes into the parent as the user named it', () => {
  const more = proposal({ ...GROUPS, 'Tech/Rust': 'jk' }, { detail: 1 });
  const after = carryEdits({ proposed: plan, plan: renameGroup(plan, id('Tech'), 'IT') }, more);
  expect(destinations(after.plan)).toMatchObject({ b: 'References/IT/Go', j: 'References/IT/Rust' });
  expect(describeEdits(after.proposed, after.plan)).toEqual(['Renamed “Tech” to “IT”.']);
});

test('whatever is done to the tree, no folder has two groups, and the note reads back the same', () => {
  const other = proposal({ Tech: 'abc', 'Tech/Data': 'dj', 'Dogs/Go': 'ek', Choir: 'fg', Band: 'hi' }, { detail: 1 });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(10), fc.nat(30), fc.nat(30)), { maxLength: 8 }), (steps) => {
      let state = { proposed: plan, plan };
      for (const [kind, a, b] of steps) {
        const now = state.plan;
        const [one, two] = [a, b].map((at) => nestingOf(now).all[at % nestingOf(now).all.length].id);
        const edits = [
          () => renameGroup(now, one, ['Data', 'Choir', 'New'][b % 3]),
          () => retypeGroup(now, one, ['project', 'meeting', 'reference'][b % 3]),
          () => mergeGroups(now, one, two),
          () => dropGroup(now, one, 'leave-out'),
          () => moveNotes(now, [TITLES[b % 12]], one),
          () => nestFolder(now, one, b % 5 ? nestingOf(now).group(two).folder : '').plan,
          () => nameFolder(now, one, ['Tech/Data', 'New/Go', '/Top', 'Choir/2021/Data'][b % 4]).plan,
          () => addFolder(now, placeOfName(now, ['Empty', 'Tech/Empty', 'Dogs/Go/Empty'][b % 3])).plan,
          () => withRoots(now, b % 2 ? withoutRoots(now).roots : { ...plan.roots, reference: 'Library' }, () => false),
        ];
        try {
          state = edits[kind]
            ? { ...state, plan: edits[kind]() }
            : carryEdits(
                state,
                withRoots(b % 2 ? other : plan, now.roots, () => false),
              );
        } catch (error) {
          expect(error.message).toMatch(/already goes to|make a new folder|inside itself|inbox holds no/);
        }
      }
      const { groups } = state.plan;
      for (const key of ['id', 'folder']) expect(new Set(groups.map((group) => group[key])).size).toBe(groups.length);
      expect(destinations(readBack(planAsMarkdown(state.plan)).plan)).toEqual(destinations(state.plan));
      expect(describeEdits(state.proposed, state.plan).join()).not.toMatch(/undefined|tags/);
    }),
    { seed: 7, numRuns: 300 },
  );
});
