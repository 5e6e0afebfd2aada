import { expect, test } from 'vitest';
import { Reorganising } from '../../../src/features/reorganise/reorganising';
import { assist } from '../../../src/features/taxonomy/assist';
import { startJob } from '../../../src/model/job';
import { moveNotes } from '../../../src/plan/edits';
import { fakeAnthropic, KEY } from '../../fakes/anthropic';
import { startVoyage, voyageAt, VOYAGE_KEY } from '../../fakes/embeddings';
import { librarian, looseHeap } from '../../fakes/librarian';
import { claudeAt, onlineContext } from '../../fakes/online';
import { folderOfNote, planned, sentTo } from './planned';

const secrets = { claude: KEY, voyage: VOYAGE_KEY };
const PRIVATE = Object.fromEntries(
  [1, 2, 3].map((at) => [`Hush/Xyzzy ${at}.md`, 'xyzzy timber xyzzy roofing xyzzy joists xyzzy screws gutter hinges']),
);

test('nothing is sent for an offer, or for the preview of a plan that was not agreed to', async () => {
  const { claude, seeding, offline, offer, agree } = await planned();
  const { uses } = await offer();
  const asProjects = {
    ...offline,
    groups: offline.groups.map((group, at) => (at ? group : { ...group, type: 'project' })),
  };
  expect((await seeding.prepare(asProjects, startJob())).spent).toBeUndefined();
  expect(claude.requests).toEqual([]);
  expect(uses[0].sends).toContain(`52 notes go to Anthropic (${new URL(claude.address).host})`);
  expect((await agree()).assistance.spent).toBeLessThan(uses[0].cost);
});

test('without a key there is no offer', async () => {
  expect(await (await planned({ secrets: {} })).offer()).toBeNull();
});

test('no word of a private note and no password reaches a service', async () => {
  const voyage = await startVoyage();
  const files = Object.entries(looseHeap()).map(([path, text]) => [
    path,
    path.startsWith('Sky') ? `${text}password: plughwort plughwort` : text,
  ]);
  const settings = { ...voyageAt(voyage), privateFolders: ['Hush'] };
  const run = await planned({ files: { ...Object.fromEntries(files), ...PRIVATE }, settings, secrets, regroup: true });
  expect(folderOfNote(run.offline, 'Hush/Xyzzy 1.md')).toBe(folderOfNote(run.offline, 'Shed 1.md'));
  expect((await run.offer()).cautions).toContain('3 notes in private folders will not be sent.');
  const plan = await run.agree();
  await run.seeding.prepare(plan, startJob());
  expect(plan.assistance).toMatchObject({ llm: 'live', embeddings: 'voyage' });
  expect(run.claude.asked.at(-1).wants).toContain('summary');
  expect(sentTo(run.claude, voyage)).not.toMatch(/xyzzy|hush|plughwort/i);
});

test('reorganising keeps a folder’s name, and sends no note that moves out of a private folder', async () => {
  const claude = await fakeAnthropic(librarian);
  const loose = Object.entries(looseHeap()).map(([path, text]) => [path.replace(/^Sky/, 'Night/Sky'), text]);
  const context = onlineContext(
    { ...claudeAt(claude), privateFolders: ['Hush'] },
    { files: { ...Object.fromEntries(loose), ...PRIVATE } },
  );
  const planning = new Reorganising(context, { kind: 'vault', path: '', name: 'Vault' });
  const plan = await assist(
    await planning.propose({}, startJob()),
    await planning.material(startJob()),
    'plan',
    startJob(),
  );
  expect(folderOfNote(plan, 'Night/Sky 1.md')).toBe('Night');
  const shed = plan.groups.find(({ label }) => label === 'Garden shed');
  const { changeSet } = await planning.prepare(moveNotes(plan, Object.keys(PRIVATE), shed.id), startJob());
  expect(changeSet.changes.find(({ path }) => path.endsWith('PRD.md')).content).toContain('A shed is being built.');
  expect(sentTo(claude)).not.toMatch(/xyzzy|hush/i);
});

test('one cap covers the plan and its project notes, across a restart', async () => {
  const { claude, context, seeding, agree, restart } = await planned();
  const plan = await agree();
  const { spent, changeSet } = await seeding.prepare(plan, startJob());
  expect(spent).toBeGreaterThan(plan.assistance.spent);
  expect(changeSet.changes.at(-1).content).toMatch(/Models and embeddings cost .*0\.0/);

  const requests = claude.requests.length;
  context.settings.spendingCap = spent + 0.001;
  const again = await (await restart()).prepare(moveNotes(plan, ['Shed 1.md'], null), startJob());
  expect([again.spent, claude.requests.length]).toEqual([spent, requests]);
  expect(again.changeSet.warnings).toEqual([expect.stringContaining('your cap')]);
});

test('a cap that leaves no room gives the offline plan, and nothing is sent', async () => {
  const { claude, offline, agree } = await planned({ settings: { spendingCap: 0.01 } });
  const plan = await agree();
  expect([plan.groups, claude.asked]).toEqual([offline.groups, []]);
  expect(plan.warnings).toEqual([expect.stringMatching(/offline plan.*cap of \$0.01.*raise it/)]);
});

test('embeddings work without a model, and are not asked for again after a restart', async () => {
  const voyage = await startVoyage();
  const { agree, restart, claude } = await planned({
    settings: { ...voyageAt(voyage), modelService: 'none' },
    secrets,
  });
  const plan = await agree();
  expect(plan.assistance).toMatchObject({ llm: 'offline', embeddings: 'voyage' });
  const later = await restart();
  await later.study(plan, { regroup: false }, startJob());
  expect((await later.proposeAt(0, startJob())).notes).toEqual(plan.notes);
  expect([voyage.embedded.length, claude.requests.length]).toEqual([52, 0]);
});

test('when embedding fails the model still makes the plan', async () => {
  const voyage = await startVoyage();
  const plan = await (await planned({ settings: voyageAt(voyage), secrets: { ...secrets, voyage: 'wrong' } })).agree();
  expect(plan.assistance).toMatchObject({ llm: 'live', embeddings: 'offline' });
  expect(plan.warnings).toEqual([expect.stringMatching(/without embeddings.*key/)]);
});

test('cancelling keeps the offline plan and what was spent', async () => {
  const controller = new AbortController();
  const think = (asked) => (asked.wants.includes('filed') && controller.abort(), librarian(asked));
  const { agree, offline } = await planned({ think });
  const plan = await agree(startJob(undefined, controller.signal));
  expect(plan.groups).toEqual(offline.groups);
  expect(plan.assistance.spent).toBeGreaterThan(0);
});
