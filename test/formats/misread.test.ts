import { expect, test } from 'vitest';
import { deckFile, paragraph, run, title, wordFile } from './documents/office-files';
import { read } from './read';

const noteOf = async (files) => (await read(files)).documents[0];

test.each(['txt', 'md', 'pdf', 'html', 'csv', 'json', 'rtf', 'odt', 'eml', 'enex', 'bak'])(
  'an Office file named .%s is read by its content',
  async (extension) => {
    const name = `a.${extension}`;
    expect(await noteOf({ [name]: wordFile(paragraph(run('Hello'))) })).toMatchObject({
      format: 'docx',
      markdown: 'Hello\n',
    });
    expect((await noteOf({ [name]: deckFile([{ shapes: title('Hello') }]) })).format).toBe('pptx');
  },
);

const mail = (subject) =>
  `Date: Mon, 2 Mar 2026 09:00:00 +0000\nFrom: Ann <ann@example.org>\nSubject: ${subject}\n\nIt is fixed.\n`;

test.each(['From ann@example.org\n', '\ufeffFrom ann@example.org\r\n', '>From Ann Birch\n'])(
  'a mail that opens with %j is read',
  async (line) => {
    expect(await noteOf({ 'a.eml': line + mail('Kiln') })).toMatchObject({
      title: 'Kiln',
      markdown: expect.stringContaining('It is fixed.'),
    });
  },
);

test('a mailbox whose separators have no date is split at them, and not at a sentence', async () => {
  const { documents } = await read({
    'a.mbox': `From a@example.org\n${mail('Kiln')}From Ann\nPS: soon\n\nFrom b@example.org\n${mail('Wheel')}`,
  });
  expect(documents.map((note) => note.title).sort()).toEqual(['Kiln', 'Wheel']);
  expect(documents.find((note) => note.title === 'Kiln').markdown).toContain('PS: soon');
});

const ID = '0123456789abcdef0123456789abcdef';

test('an empty Notion to-do is a to-do', async () => {
  const toDo = (text) =>
    `<ul class="to-do-list"><li><div class="checkbox checkbox-off"></div> <span>${text}</span><div class="indented"></div></li></ul>`;
  const html = `<html><body><article id="01234567-89ab-cdef-0123-456789abcdef" class="page sans"><h1 class="page-title">Week</h1><div class="page-body">${['', 'Buy clay', ''].map(toDo).join('')}</div></article>`;
  expect((await noteOf({ [`Week ${ID}.html`]: html })).markdown).toBe('- [ ] \n- [ ] Buy clay\n- [ ] \n');
});

test.each([`1) Wedge ${'f'.repeat(32)}.md`, `Wedge :) (twice ${'f'.repeat(32)}.md`, 'a) plan.txt'])(
  'a Notion link reaches %s',
  async (name) => {
    const address = `Pots/${encodeURIComponent(name)}`;
    const { documents } = await read({
      [`Pots ${ID}.md`]: `# Pots\n\nSee [it](${address}) (or [this](${address})).\n`,
      [`Pots/${name}`]: '# Wedge\n',
    });
    expect(documents.find((note) => note.title === 'Pots').markdown).toBe(
      `See [[Pots/${name}|it]] (or [[Pots/${name}|this]]).\n`,
    );
  },
);

test('a picture pasted into Notion is not described by its data', async () => {
  const data = 'data:image/png;base64,AAAA';
  expect((await noteOf({ [`Pots ${ID}.md`]: `# Pots\n\n![${data}](${data})\n` })).markdown).toBe(`![](${data})\n`);
});
