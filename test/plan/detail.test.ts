import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defaultSettings } from '../../src/model/settings';
import { carryEdits } from '../../src/plan/detail';
import { draftPlan, emptyPlan } from '../../src/plan/draft';
import { dropGroup, mergeGroups, moveNotes, renameGroup, retypeGroup } from '../../src/plan/edits';
import { splitGroup } from '../../src/plan/reshape';
import { suggestionsIn } from '../../src/plan/suggestions';
import { describeEdits } from '../../src/plan/your-edits';
import { destinations } from './example-plan';

const TITLES = [...'abcdefghijklm'];

/** A note is one letter, and a group is the letters of its notes. */
function proposal(detail, groups, suggestions = []) {
  const clusters = Object.entries(groups).map(([name, letters]) => ({
    ...{ name, type: 'reference', parents: [], keywords: [], confidence: 0.8, rationale: '' },
    members: [...letters].map((letter) => ({ note: TITLES.indexOf(letter), confidence: 0.9 })),
  }));
  const notes = TITLES.map((title) => ({ path: title, hash: '0'.repeat(16), title }));
  const empty = { ...emptyPlan('Heap', defaultSettings(), 0), detail };
  return draftPlan(empty, notes, { clusters, unclassified: [], smallCorpus: false, suggestions });
}

const FEWER = proposal(-1, { Baking: 'abcdefgh', Stars: 'ijklm' });
const USUAL = proposal(0, { Bread: 'abcde', Cakes: 'fgh', Stars: 'ijkl' }, [
  { op: 'merge', clusters: [1, 0], rationale: 'Both are baked.' },
  { op: 'split', cluster: 2, names: ['Winter', 'Summer'], rationale: 'Two seasons.' },
]);
const MORE = proposal(1, { Rye: 'ab', Wheat: 'cd', Cakes: 'fgh', Winter: 'ij', Summer: 'kl' });
const [BREAD, CAKES, STARS] = ['p0001', 'p0002', 'p0003'];

const step = (plan, ...proposals) => proposals.reduce(carryEdits, { proposed: USUAL, plan });
const titles = (plan) => suggestionsIn(plan).map(({ title }) => title);
function folders({ plan }) {
  const held = {};
  for (const [title, folder] of Object.entries(destinations(plan))) held[folder] = (held[folder] ?? '') + title;
  return held;
}

test('without edits, a step gives that proposal, and the step back gives the first', () => {
  expect(step(USUAL, MORE)).toEqual({ proposed: MORE, plan: MORE, kept: 0 });
  expect(step(USUAL, FEWER, USUAL).plan).toEqual(USUAL);
});

test('a renamed group stays whole while the others divide', () => {
  const after = step(renameGroup(USUAL, BREAD, 'Loaves'), MORE);
  expect(folders(after)).toEqual({
    'References/Loaves': 'abcde',
    'References/Cakes': 'fgh',
    'References/Winter': 'ij',
    'References/Summer': 'kl',
    Inbox: 'm',
  });
  expect(describeEdits(after.proposed, after.plan)).toEqual(['Renamed “Bread” to “Loaves”.']);
});

test('a group that would have joined an edited one keeps its own name', () => {
  expect(folders(step(retypeGroup(USUAL, BREAD, 'project'), FEWER))).toEqual({
    'Engagements/Bread': 'abcde',
    'References/Cakes': 'fgh',
    'References/Stars': 'ijklm',
  });
});

test('a note sent to the inbox stays there, also past a step that would have put it there anyway', () => {
  const after = step(moveNotes(USUAL, ['e'], 'unclassified'), MORE, USUAL);
  expect(folders(after).Inbox).toBe('em');
  expect(describeEdits(after.proposed, after.plan)).toEqual(['Moved “e” from “Bread” to the inbox.']);
});

test('leaving out notes is not reported as dropping the group that they would have formed', () => {
  const after = step(moveNotes(USUAL, ['a', 'b'], null), MORE);
  expect(describeEdits(after.proposed, after.plan)).toEqual(['Left out 2 notes.']);
});

test('whatever the edits and steps, no note loses its name or its chosen place, and no folder has two groups', () => {
  const move = fc.tuple(fc.nat(9), fc.nat(20), fc.nat(20), fc.subarray(TITLES, { minLength: 1, maxLength: 3 }));
  fc.assert(
    fc.property(fc.array(move, { maxLength: 12 }), (moves) => {
      let state = { proposed: USUAL, plan: USUAL };
      moves.forEach(([kind, a, b, paths], turn) => {
        const { plan, proposed } = state;
        const [one, other] = [a, b].map((at) => plan.groups[at % plan.groups.length].id);
        const edits = [
          () => moveNotes(plan, paths, one),
          () => moveNotes(plan, paths, null),
          () => mergeGroups(plan, one, other),
          () => dropGroup(plan, one, 'inbox'),
          () => splitGroup(plan, paths, `Mine ${turn}`),
          () => (one === 'unclassified' ? plan : renameGroup(plan, one, `Renamed ${turn}`)),
          () => ({ ...plan, notes: plan.notes.map((n) => (n.path === paths[0] ? { ...n, title: `${turn}` } : n)) }),
        ];
        if (kind < edits.length) return void (state = { proposed, plan: edits[kind]() });

        state = carryEdits(state, [FEWER, USUAL, MORE][a % 3]);
        const [before, after] = [plan, state.plan].map(destinations);
        expect(Object.keys(after)).toEqual(Object.keys(before));
        plan.notes.forEach(({ title, group }, at) => {
          const placed = group !== proposed.notes[at].group;
          if (placed || /Mine|Renamed/.test(before[title])) expect(after[title]).toBe(before[title]);
          expect(state.plan.notes[at].group !== state.proposed.notes[at].group).toBe(placed);
        });
        for (const { groups, notes } of [state.plan, state.proposed]) {
          for (const key of ['id', 'folder']) expect(new Set(groups.map((g) => g[key])).size).toBe(groups.length);
          expect(notes.filter(({ group }) => group && !groups.some(({ id }) => id === group))).toEqual([]);
        }
      });
    }),
    { seed: 4, numRuns: 400 },
  );
});

test('suggestions name groups by id, merge the smaller into the larger, and follow a new name', () => {
  expect(USUAL.refinements).toEqual([
    { op: 'merge', from: [BREAD, CAKES], into: BREAD, rationale: 'Both are baked.' },
    { op: 'split', from: STARS, into: ['Winter', 'Summer'], rationale: 'Two seasons.' },
  ]);
  expect(titles(renameGroup(USUAL, CAKES, 'Buns'))).toEqual([
    'Merge “Buns” into “Bread”',
    'Split “Stars” into “Winter” and “Summer”',
  ]);
});

test.each([
  ['a group is dropped', dropGroup(USUAL, CAKES, 'inbox'), /^Split/],
  ['the user divides the group', splitGroup(USUAL, ['i'], 'Orion'), /^Merge/],
  ['too few notes are left to split', moveNotes(USUAL, ['i', 'j'], null), /^Merge/],
  [
    'a step comes back to it after its group was edited',
    step(renameGroup(USUAL, CAKES, 'Buns'), MORE, USUAL).plan,
    /^Split/,
  ],
])('a suggestion goes away when %s', (_, plan, left) => {
  expect(titles(plan)).toEqual([expect.stringMatching(left)]);
});

test('a suggestion to promote lasts until the group is a project, and one about an unknown group is not shown', () => {
  const refinements = [BREAD, 'p0099'].map((from) => ({ op: 'promote', from, into: 'project', rationale: '' }));
  expect(titles({ ...USUAL, refinements })).toEqual(['Make “Bread” a project']);
  expect(titles(retypeGroup({ ...USUAL, refinements }, BREAD, 'project'))).toEqual([]);
});
