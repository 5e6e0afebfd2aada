import { expect, test } from 'vitest';
import { InputFile } from '../../../src/formats/input-file';
import { readTables } from '../../../src/formats/tables/read-tables';
import { read, storedFiles } from '../read';

const tree = [{ name: 'a', nodes: [{ name: 'b', nodes: [{ name: 'c' }] }] }];

test.each([
  ['a tree', tree],
  ['long inner lists', { chats: [{ name: 'a', said: Array(30).fill({ by: 'Ann', text: 'Hello' }) }] }],
  ['notes in records', { activeNotes: [{ id: 1, content: 'A line of a note\n'.repeat(20), tags: ['a'] }] }],
  ['records by id', Object.fromEntries(Array.from({ length: 40 }, (_, id) => [`n${id}`, { a: 1, b: 2 }]))],
])('unknown JSON with %s is attached with a reason', async (_, json) => {
  const { documents, attachments } = await read({ 'export.json': JSON.stringify(json) });
  expect(documents).toEqual([]);
  expect(attachments[0].remarks[0]).toContain('nested JSON in a layout that Seedbed does not know');
});

test('whoever asks for a table still gets one', async () => {
  const files = { 'export.json': JSON.stringify(tree) };
  const [table] = await readTables(await InputFile.open(storedFiles(files)[0]));
  expect(table.columns.map(({ label }) => label)).toEqual(['name', 'nodes[0].name', 'nodes[0].nodes[0].name']);
  expect((await read(files, { format: 'json' })).documents).toHaveLength(1);
});
