import { readFileSync, readdirSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { defaultSettings } from '../../src/model/settings';

const [commands, settings] = readFileSync('docs/reference.md', 'utf8').split('\n## Settings\n');

/** What stands in code marks in the tables' columns with this heading. */
function listedUnder(heading, text) {
  return (text.match(/(?:^\|.*\n)+/gm) ?? []).flatMap((table) => {
    const [head, , ...rows] = table.trim().split('\n').map(cellsOf);
    return rows.flatMap((row) => row[head.indexOf(heading)].match(/(?<=`)[\w-]+(?=`)/g) ?? []);
  });
}

const cellsOf = (row) => row.split('|').map((cell) => cell.trim());

/** The id of each object with a fixed `id` and a `run`. The source is parsed, as loading the plugin takes a DOM. */
function commandIdsIn(node, ids = []) {
  if (ts.isObjectLiteralExpression(node)) {
    const [id, run] = ['id', 'run'].map((key) => node.properties.find(({ name }) => name?.text === key));
    if (run && id?.initializer && ts.isStringLiteral(id.initializer)) ids.push(id.initializer.text);
  }
  ts.forEachChild(node, (child) => void commandIdsIn(child, ids));
  return ids;
}

test('the reference lists every command, and no other', () => {
  const ids = readdirSync('src/obsidian', { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => ts.createSourceFile(path, readFileSync(`src/obsidian/${path}`, 'utf8'), ts.ScriptTarget.Latest))
    .flatMap((file) => commandIdsIn(file));
  expect(ids).toContain('seed-from-folder');
  expect(listedUnder('Id', commands).sort()).toEqual(ids.sort());
});

test('the reference lists every setting, and no other', () => {
  expect(listedUnder('Key', settings).sort()).toEqual(Object.keys(defaultSettings()).sort());
});
