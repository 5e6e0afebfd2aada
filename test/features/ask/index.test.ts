import { expect, test, vi } from 'vitest';
import { classOf } from '../../../src/features/ask/catalogue/classify';
import { freshnessOf } from '../../../src/citing/freshness';
import { FORMATS } from '../../../src/formats/list';
import { isSearchable } from '../../../src/formats/searchable';
import { startJob } from '../../../src/model/job';
import { pdfOf } from '../../formats/pdf-file';
import { memoryContext } from '../../memory-vault';
import released from '../../released/search-index.json';
import { asking, DAY, job, OFFICE } from './vault';

const FOLDER = '.seedbed/cache/search';
const LEASE = pdfOf([[['The lease of the workshop ends in March 2031.', 50, 100]]]);
const sourceOf = async (engine, question) => (await engine.about(question)).citations[0]?.id;

test('the index follows an edit, a move and a deletion', async () => {
  const context = memoryContext(OFFICE);
  const engine = asking(context);
  expect(await sourceOf(engine, 'Where do the frogs live?')).toBe(undefined);
  context.vault.put('Garden/Compost.md', 'The frogs live under the compost.');
  expect(await sourceOf(engine, 'Where do the frogs live?')).toBe('Garden/Compost.md');
  await context.vault.rename('Garden/Compost.md', 'Heap.md');
  expect(await sourceOf(engine, 'Where do the frogs live?')).toBe('Heap.md');
  context.vault.delete('Heap.md');
  expect(await sourceOf(engine, 'Where do the frogs live?')).toBe(undefined);
});

test('after a restart only the notes that are quoted are read, and no attachment', async () => {
  const context = memoryContext({ ...OFFICE, 'Lease.pdf': LEASE });
  await asking(context).warmIndex(job);
  const read = vi.spyOn(context.vault, 'read');
  expect(await sourceOf(asking(context), 'workshop lease')).toBe('Lease.pdf');
  expect(read.mock.calls.flat().filter((path) => !path.startsWith('.'))).toEqual([]);
});

test('a torn or missing file of the index is built again, and an attachment’s text goes with the attachment', async () => {
  const context = memoryContext({ ...OFFICE, 'Lease.pdf': LEASE });
  const { vault } = context;
  await asking(context).warmIndex(job);
  for (const path of (await vault.list(FOLDER)).files) vault.put(path, (await vault.read(path)).slice(0, -4));
  expect(await sourceOf(asking(context), 'deep watering')).toBe('Garden/Tomatoes.md');
  vault.delete(`${FOLDER}/texts`);
  expect(await sourceOf(asking(context), 'workshop lease')).toBe('Lease.pdf');
  vault.delete('Lease.pdf');
  await asking(context).warmIndex(job);
  expect((await vault.list(`${FOLDER}/texts`)).files).toEqual([]);
});

test('an index that version 1 saved is built again, with what it had read of Drive and no request', async () => {
  const files = Object.entries(released).map(([path, bytes]) => [path, Buffer.from(bytes, 'base64')]);
  const context = memoryContext({ ...Object.fromEntries(files), 'Compost.md': 'Turn the compost heap every month.\n' });
  for (const engine of [asking(context), asking(context)]) {
    expect(await sourceOf(engine, 'How often is the compost turned?')).toBe('Compost.md');
    expect(await sourceOf(engine, 'How many bats feed over the water?')).toBe(
      'https://drive.google.com/file/d/survey/view',
    );
  }
});

test('a vault that cannot be written is still searched, and says so', async () => {
  const context = memoryContext({ ...OFFICE, 'Lease.pdf': LEASE });
  context.vault.injectFault({ fatal: true, code: 'EROFS' });
  const said = [];
  const answer = await asking(context).ask(
    { question: 'workshop lease', folder: '' },
    startJob(({ notice }) => notice && said.push(notice)),
  );
  expect([answer.citations[0].id, said]).toEqual(['Lease.pdf', [expect.stringContaining('could not be saved')]]);
});

test('a cancelled build leaves an index that the next question completes', async () => {
  const engine = asking(memoryContext(OFFICE));
  await expect(engine.warmIndex(startJob(undefined, AbortSignal.abort()))).rejects.toThrow('Cancelled');
  expect(await sourceOf(engine, 'deep watering')).toBe('Garden/Tomatoes.md');
});

test('the catalogue describes each source, goes on past a failure, and changes no note', async () => {
  const context = memoryContext({
    ...OFFICE,
    'Broken.pdf': '%PDF-1.4 and no more',
    'Scan.pdf': pdfOf([[]]),
    'Photo.png': 'x',
    'Empty.md': '',
  });
  const before = context.vault.snapshot();
  const { entries, added } = await asking(context).catalogue();
  const entry = (id) => entries.find((each) => each.id === id);
  expect(added).toBe(8);
  expect(entry('Garden/Tomatoes.md')).toMatchObject({
    title: 'Tomatoes',
    location: 'Garden',
    words: 17,
    status: 'Active',
    class: 'other',
  });
  expect(entry('Garden/Tomatoes.md').keywords[0]).toBe('tomatoes');
  for (const id of Object.keys(OFFICE))
    expect(entry(id).keywords.length).toSatisfy((count) => count >= 5 && count <= 8);
  expect(entry('Broken.pdf')).toMatchObject({ status: 'Error', fault: expect.stringContaining('cut off or damaged') });
  expect(entry('Scan.pdf').fault).toContain('scan');
  expect(entry('Empty.md')).toMatchObject({ status: 'Active', words: 0, keywords: ['empty'] });
  expect(context.vault.snapshot()).toEqual(before);
});

test('a second run updates, archives what has vanished, knows a move, and takes back what returns', async () => {
  const context = memoryContext(OFFICE);
  const { vault } = context;
  await asking(context).catalogue();
  vault.put('Garden/Compost.md', 'Leaves rot slowly.');
  vault.put('New.md', 'A new thought.');
  vault.delete('Policies/Travel.md');
  await vault.rename('Garden/Tomatoes.md', 'Tomatoes.md');
  const second = await asking(context).catalogue();
  expect(second).toMatchObject({ added: 1, updated: 2, archived: 1 });
  expect(second.entries.filter(({ status }) => status === 'Archived')).toMatchObject([
    { id: 'Policies/Travel.md', words: 16 },
  ]);
  expect(await asking(context).catalogue()).toMatchObject({
    added: 0,
    updated: 0,
    archived: 0,
    entries: { length: 6 },
  });
  vault.put('Policies/Travel.md', OFFICE['Policies/Travel.md']);
  expect((await asking(context).catalogue()).entries.map(({ status }) => status)).toEqual(Array(6).fill('Active'));
});

test('a damaged catalogue is set aside, and one from a newer version is left as it is', async () => {
  const context = memoryContext({ ...OFFICE, '.seedbed/catalogue.json': '{"format":' });
  expect((await asking(context).catalogue()).remarks).toEqual([expect.stringContaining('set aside')]);
  context.vault.put('.seedbed/catalogue.json', '{"format":"source-catalogue","version":2}');
  await expect(asking(context).catalogue()).rejects.toThrow('newer version');
});

test.each([
  ['Team handbook', 'Meetings', 'Attendees: A\nAgenda: B', 'wiki'],
  ['Project kickoff meeting', '', '', 'meeting-notes'],
  ['Tuesday', 'Wiki', '## Attendees\nAna\n## Action items\n- Call', 'meeting-notes'],
  ['Lighthouse', '', '## Goals\nLight\n## Milestones\nMay', 'project-docs'],
  ['Bleeding a radiator', '', '1. Key\n2. Cloth\n3. Turn\n4. Close', 'process'],
  ['Questions', '', '## Why?\nSo.\n## How?\nThus.\n## When?\nNow.', 'reference'],
  ['Letter', '', 'Dear {{name}}, on {{date}}', 'template'],
  ['Greeting', '', '~~~html\n{{name}} {{date}}\n~~~', 'other'],
  ['Stock', '', '| a |\n|---|\n| 1 |\n| 2 |\n| 3 |\n| 4 |', 'database'],
  ['Prices (old)', '', '', 'archive'],
  ['Lamps', 'Wiki/90 Archive/2019', 'Words.', 'archive'],
  ['Planets', 'Space', 'Words.', 'other'],
])('“%s” in “%s” is classed by title, then structure, then location', (title, location, text, expected) => {
  expect(classOf({ source: { kind: 'note', title, location }, text })).toBe(expected);
});

test('freshness changes at 30, 90 and 180 days', () => {
  const tiers = [-1, 29, 30, 89, 90, 179, 180].map((days) => freshnessOf(0, days * DAY));
  expect(tiers).toEqual(['Fresh', 'Fresh', 'Current', 'Current', 'Aging', 'Aging', 'Stale']);
});

test('the files of every format are searched, but for the archives of note apps', () => {
  const extensions = FORMATS.flatMap((format) => format.extensions);
  expect(extensions.filter((extension) => !isSearchable(`A.${extension}`))).toEqual(['textpack', 'bear2bk', 'jex']);
});
