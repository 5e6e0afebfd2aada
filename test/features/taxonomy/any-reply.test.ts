import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Asking } from '../../../src/features/taxonomy/asking';
import { runPasses } from '../../../src/features/taxonomy/passes';
import { startJob } from '../../../src/model/job';
import { folderFault } from '../../../src/notes/names';
import { accepted } from '../../../src/plan/accept';
import { emptyPlan, withClusters, withNotes } from '../../../src/plan/draft';
import { suggestionsIn } from '../../../src/plan/suggestions';
import { Meter } from '../../../src/services/meter';
import { openModel } from '../../../src/services/models/open-model';
import { librarian } from '../../fakes/librarian';
import { onlineContext } from '../../fakes/online';
import { startServer } from '../../fakes/server';
import { planned } from './planned';

const id = fc.constantFrom(
  'g1',
  'g2',
  'g3',
  'g4',
  'g5',
  'n1',
  'n2',
  'n3',
  'n4',
  'n99',
  '',
  'p0001',
  'unclassified',
  '__proto__',
  'Haiku.md',
);
const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom(
    '..',
    '../../x',
    '/etc',
    'C:\\x',
    '.obsidian',
    'a\nb',
    'CON',
    'Same',
    'same',
    'Taken',
    'x'.repeat(999),
  ),
);
const type = fc.constantFrom('project', 'Meeting', 'reference', 'unclassified', '../x');
const list = (fields) => fc.array(fc.record(fields), { maxLength: 8 });
const reply = fc.record({
  groups: list({ id, name: text, type, summary: text }),
  placements: list({ note: id, group: id }),
  newGroups: list({ name: text, type, notes: fc.array(id), reason: text }),
  merges: list({ from: id, into: id, reason: text }),
  splits: list({ group: id, reason: text }),
  projects: list({ group: id, reason: text }),
});

test('no reply drops a note, invents one or chooses a path, even with its suggestions accepted', async () => {
  const { context, offline, material } = await planned();
  const model = await openModel(context, new Meter(1));
  const identities = ({ notes }) => notes.map(({ path, hash, title }) => [path, hash, title]);
  const property = fc.asyncProperty(reply, async (given) => {
    model.ask = async ({ answer }) => answer.parse(given);
    const { plan } = await runPasses(
      offline,
      { ...material, folders: ['References/Taken'] },
      new Asking(model, startJob()),
    );
    for (const each of [plan, ...suggestionsIn(plan).map((suggestion) => accepted(plan, suggestion))]) {
      expect(identities(each)).toEqual(identities(offline));
      expect(new Set([...each.notes.map(({ group }) => group), 'unclassified'])).toEqual(
        new Set(each.groups.map(({ id }) => id)),
      );
      const folders = each.groups.filter(({ id }) => id !== 'unclassified').map(({ folder }) => folder);
      expect(new Set([...folders, 'References/Taken'].map((folder) => folder.toLowerCase())).size).toBe(
        folders.length + 1,
      );
      for (const folder of folders) {
        expect(folderFault(folder)).toBeNull();
        expect(Object.values(plan.roots)).toContain(folder.split('/').slice(0, -1).join('/'));
      }
    }
  });
  await fc.assert(property, { seed: 6, numRuns: 200 });
});

test.each([
  [200_000, 20],
  [4096, 30],
])('10,000 notes fit a context of %i tokens in at most %i requests', async (compatibleContext, most) => {
  const server = await startServer(({ json }) => {
    const wants = Object.keys(json.response_format.json_schema.schema.properties);
    const content = JSON.stringify(librarian({ wants, data: JSON.parse(json.messages.at(-1).content) }));
    return { body: { choices: [{ message: { content }, finish_reason: 'stop' }] } };
  });
  const context = onlineContext({
    modelService: 'compatible',
    compatibleAddress: server.address,
    compatibleModel: 'm',
    compatibleContext,
  });
  const notes = Array.from({ length: 10_000 }, (_, at) => ({
    path: `${at}.md`,
    hash: '',
    title: `Topic${Math.floor(at / 70)} and a title of some length`,
  }));
  const clusters = Array.from({ length: 100 }, (_, group) => ({
    ...{ name: `Group ${group}`, parents: [], type: 'reference', keywords: [], confidence: 1, rationale: '' },
    members: Array.from({ length: 70 }, (_, at) => ({ note: 70 * group + at, confidence: 1 })),
  }));
  const offline = withClusters(
    withNotes(emptyPlan('Heap', context.settings, 0), notes),
    notes.map(({ path }) => path),
    clusters,
  );
  const texts = new Map(
    notes.map(({ path, title }) => [path, { title, shelf: '', text: 'Words and more. '.repeat(50) }]),
  );
  const asking = new Asking(await openModel(context, new Meter(0)), startJob());
  const { plan, passes } = await runPasses(offline, { context, notes: texts, folders: [], projects: [] }, asking);
  expect([passes, plan.warnings, plan.groups[99].label]).toEqual([3, [], 'About Topic99']);
  expect(server.requests.length).toBeLessThanOrEqual(most);
});
