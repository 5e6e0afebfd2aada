import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Asking } from '../../../src/features/taxonomy/asking';
import { runPasses } from '../../../src/features/taxonomy/passes';
import { startJob } from '../../../src/model/job';
import { folderFault } from '../../../src/notes/names';
import { Meter } from '../../../src/services/meter';
import { openModel } from '../../../src/services/models/open-model';
import { planned } from './planned';

const id = fc.constantFrom(1, 1, 2, 2, 3, 4, 5, 0, -1, 1.5, 1e9);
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
    'Same/Inner',
    'Taken',
    'References/Taken/In',
    'Inbox',
    'a/b/c/d/e/f',
    'x'.repeat(999),
  ),
);
const type = fc.constantFrom('project', 'Meeting', 'reference', 'unclassified', '../x');
const list = (fields) => fc.array(fc.record(fields), { maxLength: 8 });
const folder = { path: text, type, about: text };
const reply = fc.record({
  folders: list(folder),
  filed: list({ note: id, folder: id }),
  moves: list({ note: id, folder: id }),
  newFolders: list({ ...folder, notes: fc.array(id) }),
  merges: list({ folder: id, into: id }),
  names: list({ folder: id, name: text }),
});

test('no reply drops a note, invents one, or chooses a path such as that of a private folder', async () => {
  const { context, offline, material } = await planned({
    settings: { privateFolders: ['References/Taken'] },
    inVault: { 'References/Taken/a.md': '' },
  });
  const meter = new Meter(1);
  const model = await openModel(context, meter);
  const all = await material.all(startJob());
  const identities = ({ notes }) => notes.map(({ path, hash, title }) => [path, hash, title]);
  let byModel = 0;
  const property = fc.asyncProperty(reply, async (given) => {
    model.ask = async ({ answer }) => answer.parse(given);
    const { plan, passes } = await runPasses(
      offline,
      { ...material, all: async () => all },
      new Asking(model, startJob()),
      meter,
    );
    byModel += Math.sign(passes);
    expect(identities(plan)).toEqual(identities(offline));
    expect(new Set([...plan.notes.map(({ group }) => group), 'unclassified'])).toEqual(
      new Set(plan.groups.map(({ id }) => id)),
    );
    const folders = plan.groups.filter(({ id }) => id !== 'unclassified').map((group) => group.folder);
    expect(new Set(folders.map((path) => path.toLowerCase())).size).toBe(folders.length);
    for (const path of folders) {
      expect(folderFault(path)).toBeNull();
      expect(path).toMatch(/^(?:References(?!\/Taken(?:\/|$))|Meetings|Engagements)\//);
    }
  });
  await fc.assert(property, { seed: 6, numRuns: 200 });
  expect(byModel).toBeGreaterThan(50);
});
