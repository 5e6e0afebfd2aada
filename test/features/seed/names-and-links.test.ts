import { expect, test } from 'vitest';
import { memoryContext } from '../../memory-vault';
import { bodyOf, into, propertiesOf, seed } from './seed';

test.each([
  ['Budget #2', 'Budget 2'],
  ['Plan: Q3?', 'Plan - Q3'],
  ['Misc.', 'Misc'],
  ['CON', 'CON_'],
  ['[draft]', '(draft)'],
])('%j works as a note and as a folder, and stays as an alias', async (title, name) => {
  const files = { [`${title}.md`]: 'Text', 'From.md': `[it](<${encodeURIComponent(title)}.md>)` };
  const { targetOf, textOf } = await seed(memoryContext(), files, {
    edit: into({ [title]: [`${title}.md`], B: ['From.md'] }),
  });
  expect(targetOf(`${title}.md`)).toBe(`References/${name}/${name}.md`);
  expect(propertiesOf(textOf(`${title}.md`)).aliases).toEqual([title]);
  expect(decodeURIComponent(bodyOf(textOf('From.md')))).toBe(`[it](<../${name}/${name}.md>)`);
});

test.each(['word '.repeat(60).trim(), '漢'.repeat(120)])(
  'a very long title is shortened, and links follow',
  async (title) => {
    const files = { [`${title}.md`]: 'Text', 'From.md': `[[${title}|it]]` };
    const { targetOf, textOf } = await seed(memoryContext(), files, { edit: into({ A: Object.keys(files) }) });
    const name = targetOf(`${title}.md`).split('/').pop();
    expect(Buffer.byteLength(name)).toBeLessThanOrEqual(240);
    expect(targetOf(`${title}.md`).length).toBeLessThanOrEqual(160);
    expect(bodyOf(textOf('From.md'))).toBe(`[[${name.slice(0, -3)}|it]]`);
    expect(propertiesOf(textOf(`${title}.md`)).aliases).toEqual([title]);
  },
);

test('names that differ only in case or composition give two notes, each with its own links', async () => {
  const files = {
    'Roadmap.md': 'A',
    'roadmap.md': 'B',
    'caf\u00e9.md': 'C',
    'cafe\u0301.md': 'D',
    'From.md': '[[Roadmap]] [[roadmap]]',
  };
  const context = memoryContext();
  const { textOf } = await seed(context, files, { edit: into({ A: Object.keys(files) }) });
  expect(Object.keys(files).map((path) => bodyOf(textOf(path)))).toEqual([
    'A',
    'B',
    'C',
    'D',
    '[[Roadmap]] [[roadmap 2|roadmap]]',
  ]);
  const paths = Object.keys(context.vault.snapshot());
  expect(new Set(paths.map((path) => path.normalize('NFC').toLowerCase())).size).toBe(paths.length);
});

test('old and new links to a shared name each reach the note they reached before', async () => {
  const context = memoryContext({ 'Home/Todo.md': 'Old', 'Daily/Monday.md': '\ufeffSee [[Todo#Now]].\r\n' });
  const before = await context.vault.stat('Daily/Monday.md');
  const { textOf } = await seed(
    context,
    { 'Todo.md': 'New', 'From.md': '[[Todo]]' },
    { edit: into({ A: ['Todo.md'], B: ['From.md'] }) },
  );
  expect(context.vault.text('Home/Todo.md')).toBe('Old');
  expect(Buffer.from(await context.vault.read('Daily/Monday.md')).toString()).toBe(
    '\ufeffSee [[Home/Todo#Now|Todo#Now]].\r\n',
  );
  expect((await context.vault.stat('Daily/Monday.md')).modified).toBe(before.modified);
  expect(bodyOf(textOf('From.md'))).toBe('[[References/A/Todo|Todo]]');
});

test('every note shows its own picture, also after a second import of the same words', async () => {
  const context = memoryContext();
  const first = await seed(context, {
    'a/One.md': '![[image.png]]',
    'a/image.png': 'a',
    'b/Two.md': '![](image.png)',
    'b/image.png': 'b',
  });
  const second = await seed(context, { 'a/One.md': '![[image.png]]', 'a/image.png': 'c' }, { name: 'Other' });
  const shown = (note) => context.vault.text(`Attachments/${decodeURIComponent(/image[^)\]]*/.exec(bodyOf(note))[0])}`);
  expect([first.textOf('a/One.md'), first.textOf('b/Two.md'), second.textOf('a/One.md')].map(shown)).toEqual([
    'a',
    'b',
    'c',
  ]);
});

test.each(['Music', ''])('two notes with the same bytes (%j) stay two notes, also the second time', async (text) => {
  const context = memoryContext();
  const files = { 'Jazz.md': text, 'Blues.md': text };
  const { targetOf } = await seed(context, files, { edit: into({ A: Object.keys(files) }) });
  expect(Object.keys(files).map(targetOf)).toEqual(['References/A/Jazz.md', 'References/A/Blues.md']);
  expect((await seed(context, files)).changeSet.changes).toEqual([]);
});

test('a file in a canvas follows its note', async () => {
  const files = { 'x/Note.md': 'Text', 'Board.canvas': '{"nodes":[{"type":"file","file":"x/Note.md"}]}' };
  const { textOf } = await seed(memoryContext(), files, { edit: into({ A: ['x/Note.md'] }) });
  expect(JSON.parse(textOf('Board.canvas')).nodes[0].file).toBe('References/A/Note.md');
});

test('a folder that the vault spells in another case is used as it is spelled', async () => {
  const { targetOf } = await seed(
    memoryContext({ 'references/a/Old.md': '' }),
    { 'New.md': 'x' },
    { edit: into({ A: ['New.md'] }) },
  );
  expect(targetOf('New.md')).toBe('references/a/New.md');
});

test.each([
  ['Media', 'Media/p.png'],
  ['./', 'References/A/p.png'],
  ['./assets', 'References/A/assets/p.png'],
  ['/', 'Attachments/p.png'],
  ['../Out', 'Attachments/p.png'],
])('with the vault’s attachment setting %j a picture goes to %s', async (attachmentFolderPath, target) => {
  const context = memoryContext({ '.obsidian/app.json': JSON.stringify({ attachmentFolderPath }) });
  const { targetOf } = await seed(context, { 'N.md': '![[p.png]]', 'p.png': 'p' }, { edit: into({ A: ['N.md'] }) });
  expect(targetOf('p.png')).toBe(target);
});

test('a link that Obsidian and other apps read differently follows Obsidian, and the report says so', async () => {
  const files = { 'README.md': 'Top', 'a/README.md': 'Near', 'a/From.md': '[x](README.md)' };
  const edit = into({ A: ['a/From.md', 'a/README.md'], B: ['README.md'] });
  const { textOf, accounts } = await seed(memoryContext(), files, { edit });
  expect(bodyOf(textOf('a/From.md'))).toBe('[x](../B/README.md)');
  expect(accounts.find(({ path }) => path === 'a/From.md').remarks.join()).toContain('would open a/README.md');
});
