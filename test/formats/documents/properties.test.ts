import matter from 'gray-matter';
import { describe, expect, test } from 'vitest';
import { authorIn, isTitle } from '../../../src/formats/documents/stated';
import { addProperties } from '../../../src/notes/frontmatter';
import { pdfOf } from '../pdf-file';
import { read } from '../read';
import { deckFile, item, line, paragraph, run, shape, styled, title, wordFile } from './office-files';

const propertiesOf = async (name, bytes, choices = {}) =>
  (await read({ [name]: bytes }, choices)).documents[0].properties;
const core = (title, author) => ({
  'docProps/core.xml': `<cp:coreProperties xmlns:cp="c" xmlns:dc="d"><dc:title>${title}</dc:title><dc:creator>${author}</dc:creator></cp:coreProperties>`,
});
const text = (...lines) => lines.map((each) => paragraph(run(each))).join('');
const word = (body, parts = {}, name = 'a.docx') => propertiesOf(name, wordFile(body, {}, parts));

test.each([
  ...['Administrator', 'Microsoft Office User', 'Windows User', 'HP', 'Valued Acer Customer', 'Your Name', 'User 1'],
  ...['(anonymous)', 'Un-named', 'N/A', 'Utilisateur de Microsoft Office', 'Microsoft Office-Anwender', '微软用户'],
  ...['python-docx', 'Apache POI', 'PptxGenJS', 'Writer 7.4', 'jsmith', 'DESKTOP-4F2K', 'CORP\\Ann', 'ann@example.org'],
  ...['https://example.org/ann', '[Author]', '[[Ann Lee]]', '2024-01-01', ''],
])('“%s” is no author', (author) => expect(authorIn([author])).toBeUndefined());

test.each(['Ines Varga', 'Michael Dell', 'Mac Van Wyk', 'Varga, Ines', 'Rodrigo', '王小明', 'J. R. Okoro'])(
  '“%s” is an author',
  (author) => expect(authorIn([author])).toBe(author),
);

test.each([
  ...['Microsoft Word - draft3.doc', 'Untitled', 'Untitled-1', 'Document1', 'PowerPoint Presentation', 'Slide 1'],
  ...[
    'Présentation PowerPoint',
    'PowerPoint 演示文稿',
    'Click to add title',
    '[Document title]',
    '1. Introduction',
    '0042',
  ],
])('“%s” is no title', (each) => expect(isTitle(each)).toBe(false));

describe('a title', () => {
  test('that the first page bears out is kept, with the author', async () => {
    expect(await word(text('KILN SAFETY', 'Open the vent.'), core('Kiln safety', 'Ines Varga; Admin'))).toEqual({
      title: 'Kiln safety',
      author: 'Ines Varga',
    });
  });

  test('left over from another document gives way to the only top heading', async () => {
    const stale = core('Budget 2019', 'Owner');
    expect(await word(text('Open the vent.'), stale)).toEqual({});
    expect(await word(styled('Kiln safety', 'Heading1') + text('Vent.'), stale)).toEqual({ title: 'Kiln safety' });
    expect(await word(styled('Vents', 'Heading1') + styled('Gloves', 'Heading1'), stale)).toEqual({});
  });

  test('is the paragraph in Word’s Title style', async () => {
    expect(await word(styled('Kiln safety', 'Title') + styled('Vents', 'Heading1'))).toEqual({ title: 'Kiln safety' });
  });

  test('is left out where the file’s name says it', async () => {
    expect(await word(styled('Kiln safety', 'Heading1'), {}, 'kiln-safety.docx')).toEqual({});
  });

  test('is that of a deck’s title slide, but of no other slide', async () => {
    const junk = core('PowerPoint Presentation', 'Bo Lind');
    const deck = (shapes) => propertiesOf('a.pptx', deckFile([{ shapes }], junk));
    expect(await deck(shape('type="ctrTitle"', line('Seed swap')))).toEqual({ title: 'Seed swap', author: 'Bo Lind' });
    expect(await deck(title('Costs'))).toEqual({ author: 'Bo Lind' });
  });

  test('stays text in YAML', async () => {
    const hard = 'Glazes: "yes" #2 of 3, it’s true';
    const properties = await word(text(hard), core(hard, 'O’Neil, Pat: editor'));
    expect(matter(addProperties('', properties)).data).toEqual({ title: hard, author: 'O’Neil, Pat: editor' });
  });
});

test('damaged properties do not cost the document', async () => {
  expect(await word(styled('Kiln safety', 'Heading1'), { 'docProps/core.xml': '<a><b>' })).toEqual({
    title: 'Kiln safety',
  });
});

test('a PDF gives its title and author, but not the program that made it', async () => {
  const pdf = (info) => propertiesOf('a.pdf', pdfOf([[['Kiln safety', 50, 50]]], `/Info << ${info} >>`));
  expect(await pdf('/Title (Kiln safety) /Author (Ines Varga)')).toEqual({
    title: 'Kiln safety',
    author: 'Ines Varga',
  });
  expect(await pdf('/Title (Microsoft Word - a.doc) /Author (Quill Press) /Creator (Quill Press)')).toEqual({});
});

describe('minutes', () => {
  test('give their date and people', async () => {
    const head = text(
      'Date: 4 March 2026',
      'Present: Ines Varga (chair), Bo Lind and Priya Nair.',
      'Apologies: Tom Reis',
    );
    expect(await word(head)).toEqual({ date: '2026-03-04', attendees: ['Ines Varga', 'Bo Lind', 'Priya Nair'] });
  });

  test('may list people below a heading, and a date that reads two ways is left out', async () => {
    const people = item('Ines Varga, Farol Studio', 1) + item('Bo Lind', 1);
    expect(await word(text('Date: 03/04/2026') + styled('Attendees', 'Heading2') + people + text('We met.'))).toEqual({
      attendees: ['Ines Varga', 'Bo Lind'],
    });
  });

  test('may have their date in their first line', async () => {
    expect(await word(text('Kiln team, 2026-03-04', 'Attendees (2): Ines Varga, Bo Lind'))).toMatchObject({
      date: '2026-03-04',
      attendees: ['Ines Varga', 'Bo Lind'],
    });
  });

  test('may have their head in a table', async () => {
    const row = (...cells) => `<w:tr>${cells.map((cell) => `<w:tc>${text(cell)}</w:tc>`).join('')}</w:tr>`;
    expect(
      await word(`<w:tbl>${row('Date:', '2026-03-04')}${row('Attendees', 'Ines Varga; Bo Lind')}</w:tbl>`),
    ).toEqual({
      date: '2026-03-04',
      attendees: ['Ines Varga', 'Bo Lind'],
    });
  });

  test.each(['Participants: 40 adults, aged 18 to 65', 'Present: a scarf, or a book'])(
    '“%s” makes none',
    async (each) => {
      expect(await word(text('Date: 4 March 2026', each))).toEqual({});
    },
  );
});

describe('a web page', () => {
  const page = (head) => propertiesOf('a.html', `<html><head>${head}</head><body><p>Vents.</p></body></html>`);
  const data = (json) => `<script type="application/ld+json">${json}</script>`;

  test('names its authors in citation tags, past a default', async () => {
    const tags = [
      ['author', 'admin'],
      ['citation_author', 'Varga, Ines'],
      ['citation_author', 'Lind, Bo'],
    ];
    expect(await page(tags.map(([name, content]) => `<meta name="${name}" content="${content}">`).join(''))).toEqual({
      author: 'Varga, Ines; Lind, Bo',
    });
  });

  test('or in linked data, which may be broken', async () => {
    const graph = [
      { '@type': 'BlogPosting', author: { '@id': '#me' }, datePublished: '2026-03-04T10:00:00Z' },
      { '@type': 'Person', '@id': '#me', name: 'Bo Lind' },
    ];
    expect(await page(data('{"a":') + data('['.repeat(500)) + data(JSON.stringify({ '@graph': graph })))).toEqual({
      author: 'Bo Lind',
      published: '2026-03-04',
    });
  });
});
