import { expect, test } from 'vitest';
import { assist } from '../../../src/features/taxonomy/assist';
import { offerFor } from '../../../src/features/taxonomy/offer';
import { seededRandom } from '../../../src/grouping/likeness/sparse';
import { startJob } from '../../../src/model/job';
import { emptyPlan, withClusters, withNotes } from '../../../src/plan/draft';
import { fakeAnthropic } from '../../fakes/anthropic';
import { numbered } from '../../fakes/librarian';
import { fakeOllama } from '../../fakes/ollama';
import { claudeAt, onlineContext } from '../../fakes/online';

const SUBJECTS = 20;
const nameOf = (subject) => `Topic${'abcdefghijklmnopqrst'[subject]}x`;

/** Knows each note's subject from its title. The engine does not, and has to go by the notes' other words. */
function expert({ wants, data }) {
  if (wants.includes('folders'))
    return {
      folders: Array.from({ length: SUBJECTS }, (_, at) => ({
        path: nameOf(at),
        type: 'reference',
        about: 'A sentence of the usual length on what belongs here.',
      })),
    };
  if (!wants.includes('filed')) return { moves: [], newFolders: [], merges: [], names: [] };
  return {
    filed: data.notes.map(numbered).map(([note, brief]) => ({ note, folder: (parseInt(brief) % SUBJECTS) + 1 })),
  };
}

function heapOf(count, settings) {
  const random = seededRandom(2);
  const word = (subject) => `w${'abcdefghijklmnopqrst'[subject]}${'bcdfghjklmnp'[Math.floor(12 * random())]}ock`;
  const notes = Array.from({ length: count }, (_, at) => ({
    ...{
      path: `${at}.md`,
      hash: '',
      title: `${at} and a title of some length`,
      shelf: '',
      properties: {},
      links: [],
      meeting: false,
    },
    text: `${Array.from({ length: 5 }, () => word(at % SUBJECTS)).join(' ')}${' and so on'.repeat(50)}`,
  }));
  const paths = notes.map(({ path }) => path);
  const clusters = Array.from({ length: 50 }, (_, group) => ({
    ...{ name: `Group ${group}`, parents: [], type: 'reference', keywords: [], confidence: 0.7, rationale: '' },
    members: paths.flatMap((_, note) => (Math.floor((50 * note) / count) === group ? { note, confidence: 0.7 } : [])),
  }));
  const context = onlineContext(settings);
  const offline = withClusters(withNotes(emptyPlan('Heap', context.settings, 0), notes), paths, clusters);
  const all = async () => ({ paths, notes, texts: [] });
  const material = {
    context,
    notes: new Map(notes.map((note) => [note.path, note])),
    loose: paths,
    folders: [],
    wanted: null,
    all,
  };
  return {
    offer: () => offerFor(offline, material, 'plan'),
    agree: () => assist(offline, material, 'plan', startJob()),
  };
}

function shareRight({ groups, notes }) {
  const labels = new Map(groups.map(({ id, label }) => [id, label]));
  return (
    notes.filter(({ path, group }) => labels.get(group) === nameOf(parseInt(path) % SUBJECTS)).length / notes.length
  );
}

test('10,000 notes are estimated under the default cap and above their bill, and the folders are a cached prefix', async () => {
  const claude = await fakeAnthropic(expert);
  const { offer, agree } = heapOf(10_000, claudeAt(claude));
  const [{ cost }] = (await offer()).uses;
  const plan = await agree();
  expect([cost < 2, plan.assistance.spent < cost, plan.assistance.placed, shareRight(plan)]).toEqual([
    true,
    true,
    10_000,
    1,
  ]);
  expect(claude.asked[0].data.groups).toHaveLength(50);
  const prefixes = claude.requests.flatMap(({ json }) =>
    json?.model.includes('haiku') ? json.messages[0].content[0] : [],
  );
  expect([...new Set(prefixes.map((block) => JSON.stringify(block)))]).toEqual([
    expect.stringContaining('"cache_control"'),
  ]);
});

test('under a tight cap the model files a sample, and the engine the rest', async () => {
  const claude = await fakeAnthropic(expert);
  const { offer, agree } = heapOf(2000, { ...claudeAt(claude), smallModel: 'claude-sonnet-4-6', spendingCap: 0.5 });
  expect((await offer()).uses[0].sends).toMatch(/To fit your cap, the model files about \d+ of/);
  const plan = await agree();
  expect(plan.assistance.spent).toBeLessThan(0.5);
  expect(plan.warnings).toEqual([expect.stringMatching(/^Seedbed filed 1,\d+ notes itself/)]);
  expect(shareRight(plan)).toBeGreaterThan(0.95);
});

test('a local model with a small context is never sent more than it holds, nor asked for ever', async () => {
  const ollama = await fakeOllama(expert, { context: 4096 });
  const plan = await heapOf(2000, { ...ollama.settings, compatibleContext: 32_000 }).agree();
  expect(plan.warnings).toEqual([expect.stringMatching(/^Seedbed filed/)]);
  expect([ollama.overflows, ollama.requests.length < 50, shareRight(plan) > 0.95]).toEqual([[], true, true]);
});
