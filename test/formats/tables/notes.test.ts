import { marked } from 'marked';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { extractionOf, extractionSchema } from '../../../src/formats/tables/extraction';
import { joinTables, sharedColumns } from '../../../src/formats/tables/join';
import { baseOf, bestTitleColumn, rowNotes } from '../../../src/formats/tables/row-notes';
import { markdownTable } from '../../../src/formats/tables/table-note';
import { read } from '../read';
import { tableIn, tablesIn } from './tables';

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');

test('bars, backslashes, links and line breaks stay inside their cell', () => {
  const markdown = markdownTable(['A', 'B'], [['x|y\\', '[[z]] #t\r\n<b>']]);
  const html = marked.parse(markdown);
  expect(html).toContain('<td>x|y\\</td>\n<td>[[z]] #t<br>&lt;b&gt;</td>');
  expect(markdown).not.toMatch(/[^\\]\[\[| #t/);
});

test('a short table needs no original', async () => {
  expect((await read({ 't.csv': 'A,B\n1,2' })).attachments).toEqual([]);
});

test('a long table says what the note and the dataset leave out, and is attached', async () => {
  const text = `Name,N\n${lines(10_100, (at) => `row,${at}`)}`;
  const { documents, attachments } = await read({ 't.csv': text });
  expect(documents[0].markdown).toContain('the first 250 of 10,100 rows');
  expect(documents[0].markdown.match(/^\| row /gm)).toHaveLength(250);
  expect(attachments).toHaveLength(1);
  const table = await tableIn('t.csv', text);
  expect([table.rows.length, table.totalRows]).toEqual([10_000, 10_100]);
  expect(table.warnings[0]).toContain('first 10,000 rows of 10,100');
});

test('huge cells still give a note', async () => {
  const { documents, attachments } = await read({
    't.csv': `A,B\n${lines(250, (at) => `${at},${'語'.repeat(3000)}`)}`,
  });
  expect(documents[0]).toMatchObject({ inlined: true, markdown: expect.stringContaining('cut short') });
  expect(attachments).toHaveLength(1);
});

test('a join keeps every row of both sides, and 01 is not 1', async () => {
  const left = await tableIn('crew.csv', 'Id,Name\n01,Ada\n02,Bo\n,Cy');
  const right = await tableIn('boats.csv', 'Name,Id\nGig,01\nSkiff,01\nPunt,2\nRaft,');
  const joined = joinTables(left, right, 'id');
  expect(sharedColumns(left, right)).toEqual(['id', 'name']);
  expect(joined.columns.map(({ name }) => name)).toEqual(['id', 'crew_name', 'boats_name']);
  expect(joined.rows).toEqual([
    ['01', 'Ada', 'Gig'],
    ['01', 'Ada', 'Skiff'],
    ['02', 'Bo', null],
    [null, 'Cy', null],
    ['2', null, 'Punt'],
    [null, null, 'Raft'],
  ]);
  expect(joined.origin.join).toEqual({ key: 'id', matched: 2, leftOnly: 2, rightOnly: 2 });
  expect(() => joinTables(left, right, 'port')).toThrow('no column “port”');
});

test('a join on a key that only repeats is refused', async () => {
  const table = await tableIn('t.csv', `Kind,N\n${lines(400, (at) => `same,${at}`)}`);
  expect(() => joinTables(table, table, 'kind')).toThrow('its values repeat');
});

test('an extraction accounts for read, empty, failed and repeated sources', async () => {
  const good = { path: 'in/a.csv', tables: await tablesIn('a.csv', 'Zip,Unit cost\n01234,2\n,3') };
  const empty = { path: 'b.csv', tables: await tablesIn('b.csv', '') };
  const sources = [good, empty, { path: 'c.png', tables: [], failure: 'No table.' }, good];
  const { datasets, metadata } = extractionSchema.parse(extractionOf('Costs', sources, { now: () => 1500 }, 1000));
  expect(datasets.map(({ status }) => status)).toEqual(['success', 'partial', 'failed']);
  expect(datasets[0].records).toEqual([
    { zip: '01234', unit_cost: 2 },
    { zip: null, unit_cost: 3 },
  ]);
  expect(datasets[0].schema.columns[0]).toMatchObject({
    original_name: 'Zip',
    nullable: true,
    sample_values: ['01234'],
  });
  expect(metadata).toMatchObject({ total_records: 2, extraction_duration_ms: 500, sources_failed: 1 });
  expect(metadata.warnings).toHaveLength(1);
});

const CREW = 'No,Name,Tags,Source hash,Fee,Story,See\n1,Ada,a b,x,£4,"One\n#two",[[Bo]]\n2,Bo,,y,£5,Short,Quay';

test('a row becomes a note whose properties act on nothing', async () => {
  const table = await tableIn('crew.csv', CREW);
  const [ada, bo] = rowNotes(table, bestTitleColumn(table));
  expect(ada.title).toBe('Ada');
  expect(ada.properties).toEqual({ no: 1, name: 'Ada', tags_column: 'a b', source_hash_column: 'x', fee: 4 });
  expect(ada.markdown).toBe('## Story\n\nOne\n\\#two\n\n## See\n\n\\[\\[Bo]]\n');
  expect([bo.markdown, bo.properties.see]).toEqual(['## Story\n\nShort\n', 'Quay']);
});

test('rows keep their identity when the table is sorted, and those with one title differ', async () => {
  const parts = async (rows) => {
    const notes = rowNotes(await tableIn('t.csv', `Name,N\n${rows.join('\n')}`), 'name');
    return Object.fromEntries(notes.map(({ properties, part }) => [properties.n, part]));
  };
  const before = await parts(['Ada,1', 'Bo,2', 'bo,3']);
  expect(await parts(['Bo,2', 'bo,3', 'Ada,1'])).toEqual(before);
  expect(new Set(Object.values(before).map(({ id }) => id)).size).toBe(3);
});

test('a base lists the folder under the original labels', async () => {
  const base = parse(baseOf(await tableIn('crew.csv', CREW), 'Crew "A": #1'));
  expect(base.filters.and[0]).toBe('file.inFolder("Crew \\"A\\": #1")');
  expect(base.properties).toMatchObject({
    'note.tags_column': { displayName: 'Tags' },
    'note.fee': { displayName: 'Fee (£)' },
  });
  expect(base.views[0].order).toEqual([
    'file.name',
    'note.no',
    'note.name',
    'note.tags_column',
    'note.source_hash_column',
    'note.fee',
    'note.see',
  ]);
});
