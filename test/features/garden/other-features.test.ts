import { expect, test } from 'vitest';
import { notionError } from '../../fakes/connected/notion';
import { memorySource } from '../../memory-source';
import { bodyOf, propertiesOf } from '../seed/seed';
import { connected, job } from './garden';

async function picked(engine, wanted, title) {
  const { labels } = await engine.listConnected(wanted, job);
  const { files, from } = await engine.fetchConnected(
    labels.findIndex((label) => label.startsWith(title)),
    job,
  );
  return { from, source: memorySource(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]))) };
}

const where = (column, test, value = '') => ({ column, test, value });

test.each([
  [{ conditions: [where('country', 'is', 'norway'), where('price', 'at-most', '100')] }, ['Fjord Lamps']],
  [
    { conditions: [where('country', 'is-not', 'Norway'), where('price', 'at-least', '100')], any: true },
    ['Lumen Works', 'Brightside'],
  ],
  [
    { conditions: [where('name', 'contains', 'L'), where('price', 'is')], sort: { column: 'price' } },
    ['Fjord Lamps', 'Lumen Works'],
  ],
  [{ conditions: [where('price', 'empty')] }, []],
])('a Notion database filtered by %j has %j', async (filter, names) => {
  const { engine } = await connected();
  const { source } = await picked(engine, 'tables', 'Suppliers');
  expect((await engine.viewTable(source, { filter })).sample.map(([name]) => name)).toEqual(names);
});

test('every tab of a Sheet can be imported, with its source and without its secrets', async () => {
  const { engine, note, vault } = await connected();
  const { source, from } = await picked(engine, 'tables', 'Budget');
  expect((await engine.viewTable(source, {})).tables).toEqual(['Budget - Costs', 'Budget - Logins']);
  await engine.prepareTable(source, { table: 1, folder: 'Data', from }, job);
  await engine.apply(job);
  expect(propertiesOf(note('Data/Budget - Logins'))['derived-from']).toEqual([
    'https://drive.google.com/file/d/budget/view',
  ]);
  expect(Object.values(vault.snapshot()).join()).not.toContain('tabled-secret');
});

test.each([
  ['Studio standup', 'notion', '2026-03-11', 'Thursday suits me.'],
  ['Design review', 'gemini', '2026-03-08', 'It costs more, though.'],
])('the meeting “%s” is imported as a transcript', async (title, source_type, date, words) => {
  const { engine, note } = await connected();
  const { source, from } = await picked(engine, 'meetings', title);
  await engine.prepareTranscript(source, { folder: 'Meetings', from }, job);
  await engine.apply(job);
  expect(propertiesOf(note(title))).toMatchObject({
    title,
    source_type,
    date,
    attendees: ['Priya Nair', 'Jonas Weber'],
    'derived-from': [from.url],
  });
  expect(bodyOf(note(title))).toContain(words);
});

test('Notion and Drive are indexed, answer and are summarised with no further request, and go when disconnected', async () => {
  const { engine, studio, context, vault } = await connected();
  await engine.indexSources(job);
  const entries = await engine.catalogued();
  const entry = (title) => entries.find((each) => each.title === title);
  expect(entry('Trench plan')).toMatchObject({
    kind: 'notion-page',
    location: 'Notion/Harbour brief',
    class: 'project-docs',
  });
  expect(entry('Suppliers')).toMatchObject({
    class: 'database',
    words: 0,
    keywords: expect.arrayContaining(['country']),
  });
  expect(entry('Fee terms')).toMatchObject({ status: 'Error', fault: expect.stringContaining('confidential') });

  const calls = studio.google.calls.length;
  const ask = () => engine.ask({ question: 'How many bats feed over the water?', folder: '' }, job);
  const [{ id }] = (await ask()).citations;
  expect(await engine.summarise({ target: id, depth: 'quick' }, job)).toMatchObject({
    type: 'Google Drive file',
    overview: { length: 1 },
  });
  expect([id, studio.google.calls.length, vault.snapshot()]).toEqual([
    'https://drive.google.com/file/d/survey/view',
    calls,
    {},
  ]);

  studio.notion.instead.push(['/search', notionError(401, 'unauthorized')]);
  expect(await engine.indexSources(job)).toMatchObject({
    archived: 0,
    remarks: [expect.stringContaining('Notion was skipped')],
  });
  context.settings.googleSources = [];
  await engine.forgetDisconnected(job);
  expect((await ask()).citations.map(({ kind }) => kind)).not.toContain('drive-file');
});
