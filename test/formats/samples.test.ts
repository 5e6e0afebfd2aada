import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { asOneText, notesOf } from '../../src/features/convert/convert';
import { read } from './read';

// A sample is a file or a folder in test/samples/<family>/, with what it gives beside it as <name>.expected.md.
// To record again, add --update, and read the difference.
const ROOT = 'test/samples';
const samples = (existsSync(ROOT) ? readdirSync(ROOT) : []).flatMap((family) =>
  readdirSync(join(ROOT, family))
    .filter((name) => !name.endsWith('.expected.md'))
    .map((name) => [family, name]),
);

function filesOf(path, name) {
  if (statSync(path).isFile()) return { [name]: readFileSync(path) };
  const inside = readdirSync(path, { recursive: true }).filter((file) => statSync(join(path, file)).isFile());
  return Object.fromEntries(inside.sort().map((file) => [file.replaceAll('\\', '/'), readFileSync(join(path, file))]));
}

test.each(samples)('the sample %s/%s gives its expected notes', async (family, name) => {
  const heap = await read(filesOf(join(ROOT, family, name), name));
  const accounts = [
    ...heap.documents.map(
      ({ path, title, format, remarks }) => `${format}: ${path} as “${title}”. ${remarks.join(' ')}`,
    ),
    ...heap.attachments.map(({ path, remarks }) => `attached: ${path}. ${remarks.join(' ')}`),
    ...heap.skipped.map(({ path, outcome, reason }) => `${outcome}: ${path}. ${reason}`),
  ];
  const result = `${asOneText(notesOf(heap, family))}\n==> report <==\n${accounts.map((line) => line.trim()).join('\n')}\n`;
  await expect(result).toMatchFileSnapshot(`../samples/${family}/${name}.expected.md`);
});
