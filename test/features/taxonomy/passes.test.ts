import { expect, test } from 'vitest';
import { startJob } from '../../../src/model/job';
import { accepted } from '../../../src/plan/accept';
import { withNamesFrom } from '../../../src/plan/assistance';
import { withClusters } from '../../../src/plan/draft';
import { mergeGroups } from '../../../src/plan/edits';
import { importPlanOf } from '../../../src/plan/import-plan';
import { planFromMarkdown } from '../../../src/plan/read-markdown';
import { suggestionsIn } from '../../../src/plan/suggestions';
import { planAsMarkdown } from '../../../src/plan/write-markdown';
import { assist } from '../../../src/features/taxonomy/assist';
import { error, message } from '../../fakes/anthropic';
import { librarian, looseHeap } from '../../fakes/librarian';
import { folderOfNote, planned } from './planned';

test('a parent that the model renames keeps its children, and a year keeps its name', async () => {
  const { offline, material } = await planned();
  const paths = offline.notes.map(({ path }) => path);
  const cluster = (name, parents, subject) => ({
    ...{ name, parents, type: 'reference', keywords: [], confidence: 0.8, rationale: '' },
    members: paths.flatMap((path, note) => (path.startsWith(subject) ? { note, confidence: 0.9 } : [])),
  });
  const tree = [cluster('Deck', ['Night'], 'Boat'), cluster('Night', [], 'Sky'), cluster('2021', ['Night'], 'Shed')];
  const plan = await assist(withClusters(offline, paths, tree), material, 'plan', startJob());
  expect(['Sky 1.md', 'Boat 1.md', 'Shed 1.md'].map((path) => folderOfNote(plan, path))).toEqual([
    'References/Stargazing',
    'References/Stargazing/Sailing',
    'References/Stargazing/2021',
  ]);
});

test('the small model names the groups, and the large one places a stray and only suggests the rest', async () => {
  const { claude, agree } = await planned();
  const plan = await agree();
  expect(claude.asked.map(({ model }) => model)).toEqual(['claude-haiku-5-5', 'claude-sonnet-5-5']);
  expect(['Loaf 1.md', 'Shed 1.md', 'Panettone.md', 'Haiku.md'].map((path) => folderOfNote(plan, path))).toEqual([
    'References/Home baking',
    `${plan.roots.project}/Garden shed`,
    'References/Home baking',
    'Inbox',
  ]);
  expect(plan.notes.find(({ path }) => path === 'Panettone.md').confidence).toBeLessThan(0.5);
  expect(importPlanOf(plan).header).toMatchObject({
    llm_mode: 'live',
    n_passes: 2,
    n_placed_by_model: 1,
    warnings: [],
  });

  expect(plan.groups.find(({ label }) => label === 'Home baking').rationale).toContain('The model added 1 note.');

  const suggestions = suggestionsIn(plan);
  expect(suggestions.map(({ title }) => title)).toEqual([
    'Merge “Sailing” into “Stargazing”',
    'Make “Home baking” a project',
    'Make a group, “Poetry”, of 3 notes that fit nowhere',
  ]);
  const all = suggestions.reduce(accepted, plan);
  expect(['Boat 1.md', 'Loaf 1.md', 'Haiku.md'].map((path) => folderOfNote(all, path))).toEqual([
    'References/Stargazing',
    `${plan.roots.project}/Home baking`,
    'References/Poetry',
  ]);

  const read = planFromMarkdown(planAsMarkdown(plan), new Set(plan.notes.map(({ path }) => path))).plan;
  expect([read.assistance, read.refinements]).toEqual([plan.assistance, plan.refinements]);
  expect(importPlanOf(read).project_metadata_blocks).toEqual(importPlanOf(plan).project_metadata_blocks);
});

test('an accepted split gives the parts that its title names', async () => {
  const think = (asked) => ({
    ...librarian(asked),
    ...(asked.wants.includes('splits') && {
      merges: [],
      projects: [],
      splits: [{ group: 'g1', reason: 'Two things.' }],
    }),
  });
  const { offline, material } = await planned({ think });
  const [sky, boat] = ['Sky 1.md', 'Boat 1.md'].map((name) => offline.notes.find(({ path }) => path === name).group);
  const plan = await assist(mergeGroups(offline, sky, boat), material, 'plan', startJob());
  const split = suggestionsIn(plan).find(({ refinement }) => refinement.op === 'split');
  expect([...split.refinement.into].sort()).toEqual(['Sailing', 'Stargazing']);
  const after = accepted(plan, split);
  expect(['Sky 5.md', 'Boat 5.md'].map((path) => folderOfNote(after, path))).toEqual([
    'References/Stargazing',
    'References/Sailing',
  ]);
});

test('a third pass runs when under 80% of the notes are in a group', async () => {
  const odd = Array.from({ length: 14 }, (_, at) => [
    `${'bcdfghjklmnpqr'[at]}ovuz.md`,
    `${'bcdfghjklmnpqr'[at]}axolim`,
  ]);
  const { claude, agree } = await planned({ files: { ...looseHeap(), ...Object.fromEntries(odd) } });
  expect((await agree()).assistance.passes).toBe(3);
  expect(claude.asked[2].wants).toEqual(['placements', 'newGroups']);
});

test('the user’s own folders keep their names', async () => {
  const files = Object.entries(looseHeap()).map(([path, text]) => [path.replace(/^Loaf/, 'My bakes/Loaf'), text]);
  const { agree } = await planned({ files: Object.fromEntries(files) });
  expect(folderOfNote(await agree(), 'My bakes/Loaf 1.md')).toBe('References/My bakes');
});

test('a label cannot be a path, and an unknown or repeated id is ignored', async () => {
  const { claude, offline, agree } = await planned();
  const answer = (id, name) => ({ id, name, type: 'reference', summary: 'One\nline' });
  const groups = [
    answer('g1', '../../.obsidian/x\ny'),
    answer('g1', 'Again'),
    answer('g9', 'Ghost'),
    answer('g2', 'Twin'),
    answer('g3', 'twin'),
  ];
  claude.next.push(message(JSON.stringify({ groups })));
  const plan = await agree();
  const fresh = plan.groups.filter(({ folder }) => !offline.groups.some((group) => group.folder === folder));
  expect(fresh.map(({ folder, summary }) => [folder.toLowerCase(), summary]).sort()).toEqual([
    ['references/obsidian x y', 'One line'],
    ['references/twin', 'One line'],
  ]);
  expect(plan.warnings).toEqual([expect.stringContaining('2 groups keep their offline name')]);
});

test.each([
  ['a bad key', error(401, 'authentication_error', 'no'), 'key'],
  [
    'a spend limit',
    error(429, 'rate_limit_error', 'no', { details: { error_code: 'enforced_spend_limit_reached' } }),
    'limit',
  ],
  ['an overloaded service', error(529, 'overloaded_error', 'no'), 'busy'],
  ['a refusal', message(null, 'refusal'), 'declined'],
  ['a cut-off answer', message('{"gro', 'max_tokens'), 'cut off'],
  ['nonsense', message('Certainly!'), 'could not be used'],
])('after %s the offline plan is used, and says so', async (_, answer, cause) => {
  const { claude, offline, agree } = await planned();
  claude.next.push(...Array(20).fill(answer));
  const plan = await agree();
  expect({ ...plan, assistance: undefined, warnings: [] }).toEqual(offline);
  expect(plan.assistance.llm).toBe('offline');
  expect(plan.warnings).toEqual([expect.stringMatching(`^This is the offline plan.*${cause}`)]);
});

test('a rate limit and a hang are waited out', async () => {
  const { claude, context, agree } = await planned({ timeoutMs: 1000 });
  claude.next.push(error(429, 'rate_limit_error', 'Slow down', {}, { 'retry-after': '7' }), 'hang');
  const plan = await agree();
  expect([folderOfNote(plan, 'Sky 1.md'), plan.warnings]).toEqual(['References/Stargazing', []]);
  expect(context.waits[0]).toBeGreaterThanOrEqual(7000);
});

test('fewer or more folders keep the names of unchanged groups, and ask nothing', async () => {
  const { claude, seeding, agree } = await planned();
  const plan = await agree();
  const requests = claude.requests.length;
  const more = withNamesFrom(plan, await seeding.proposeAt(1, startJob()));
  expect(folderOfNote(more, 'Panettone.md')).toBe('References/Home baking');
  expect(withNamesFrom(plan, await seeding.proposeAt(0, startJob()))).toBe(plan);
  const offline = await seeding.proposeAt(1, startJob());
  const [sky, boat] = ['Sky 1.md', 'Boat 1.md'].map((name) => offline.notes.find(({ path }) => path === name).group);
  const labels = withNamesFrom(plan, mergeGroups(offline, sky, boat)).groups.map(({ label }) => label);
  expect(labels.filter((label) => plan.groups.some((group) => group.label === label)).sort()).toEqual([
    'Fits nowhere',
    'Garden shed',
    'Home baking',
  ]);
  expect(claude.requests).toHaveLength(requests);
});
