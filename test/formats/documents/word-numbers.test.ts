import { expect, test } from 'vitest';
import { read } from '../read';
import { item, paragraph, part, run, styled, wordFile } from './office-files';

const level = (at, format, text, more = '') =>
  `<w:lvl w:ilvl="${at}"><w:start w:val="1"/><w:numFmt w:val="${format}"/>${more}<w:lvlText w:val="${text}"/></w:lvl>`;
const CLAUSES = level(0, 'decimal', '%1.') + level(1, 'decimal', '%1.%2') + level(2, 'lowerLetter', '(%3)');
const text = (words) => paragraph(run(words));
const list = (id, more = '') => `<w:num w:numId="${id}"><w:abstractNumId w:val="5"/>${more}</w:num>`;

/** Lists 1 and 2 share the levels, and list 3 starts them again at 7. */
async function word(body, levels = CLAUSES, styles = '') {
  const lists = list(1) + list(2) + list(3, '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride>');
  const parts = {
    'word/numbering.xml': part('w:numbering', `<w:abstractNum w:abstractNumId="5">${levels}</w:abstractNum>${lists}`),
    ...(styles && { 'word/styles.xml': part('w:styles', styles) }),
  };
  return (await read({ 'a.docx': wordFile(body, {}, parts) })).documents[0].markdown;
}

test('clauses keep their numbers between paragraphs, and a list starts where Word starts it', async () => {
  const body = [
    item('Rent', 1),
    item('Amount', 1, 1),
    text('Monthly.'),
    item('Due day', 1, 1),
    item('Cash', 1, 2),
    text('Later.'),
    item('Notice', 3),
    item('Keys', 3),
  ];
  expect(await word(body.join(''))).toBe(
    '1. Rent\n\t- 1.1 Amount\n\nMonthly.\n\n- 1.2 Due day\n\t- (a) Cash\n\nLater.\n\n7. Notice\n8. Keys\n',
  );
});

test('lists of one definition count together, and a jump is not left for Markdown to count', async () => {
  expect(await word(item('A', 1) + text('x') + item('B', 2))).toBe('1. A\n\nx\n\n2. B\n');
  expect(await word(item('A', 1) + item('B', 3))).toBe('- 1\\. A\n- 7\\. B\n');
});

test('a level starts again under each item above it, unless it is set not to', async () => {
  const body = item('A', 1) + item('a', 1, 1) + item('B', 1) + item('b', 1, 1);
  expect(await word(body)).toContain('2.1 b');
  const goesOn =
    level(0, 'upperRoman', 'Part %1') + level(1, 'decimal', '%1.%2', '<w:lvlRestart w:val="0"/><w:isLgl/>');
  expect(await word(body, goesOn)).toBe('- Part I A\n\t- 1.1 a\n- Part II B\n\t- 2.2 b\n');
});

test('a heading has the number that its style gives it', async () => {
  const style = (at) =>
    `<w:style w:type="paragraph" w:styleId="Heading${at + 1}"><w:name w:val="heading ${at + 1}"/><w:pPr><w:numPr><w:ilvl w:val="${at}"/><w:numId w:val="1"/></w:numPr></w:pPr></w:style>`;
  const unnumbered = paragraph(run('Annex'), '<w:pStyle w:val="Heading1"/><w:numPr><w:numId w:val="0"/></w:numPr>');
  const body = styled('Scope', 'Heading1') + styled('Terms', 'Heading2') + unnumbered;
  expect(await word(body, CLAUSES, style(0) + style(1))).toMatch(/^# 1\\?\. Scope\n\n## 1\.1 Terms\n\n# Annex\n$/);
});

test('a deleted item and an item’s former settings are not counted', async () => {
  const place = '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>';
  const deleted = paragraph('', `${place}<w:rPr><w:del w:id="1"/></w:rPr>`);
  const former = paragraph(run('x'), `<w:pPrChange w:id="2"><w:pPr>${place}</w:pPr></w:pPrChange>`);
  expect(await word(item('A', 1) + deleted + former + item('B', 1))).toBe('1. A\n\nx\n\n2. B\n');
});

const table = (...rows) =>
  `<w:tbl>${rows.map((row) => `<w:tr>${row.map((cell) => `<w:tc>${cell}</w:tc>`).join('')}</w:tr>`).join('')}</w:tbl>`;

test('a cell that holds only a number keeps it', async () => {
  expect(await word(table([item('', 1), text('Clay')], [item('', 1), text('Glaze')]))).toMatch(
    /\| 1\\?\. \| Clay \|\n\| 2\\?\. \| Glaze/,
  );
});

test('a page laid out in a table gives its cells in turn', async () => {
  const body = table([
    styled('Work', 'Heading1') + item('Ran the kiln', 1),
    styled('Skills', 'Heading1') + text('Glazes'),
  ]);
  expect(await word(body)).toBe('# Work\n\n1. Ran the kiln\n\n# Skills\n\nGlazes\n');
});

test('rows of data stay a table, with headings or lists in their cells', async () => {
  const body = table(
    [styled('Job', 'Heading2'), styled('Steps', 'Heading2')],
    [text('Fire'), item('Load', 1) + item('Light', 1)],
  );
  expect(await word(body)).toContain('| Fire | 1. Load<br>2. Light |');
});

test('a power that is raised by a style or by hand stays one, and a shifted line does not become one', async () => {
  const style =
    '<w:style w:type="character" w:styleId="Up"><w:rPr><w:vertAlign w:val="superscript"/></w:rPr></w:style>';
  const up = '<w:position w:val="6"/>';
  for (const look of ['<w:rStyle w:val="Up"/>', up])
    expect(await word(paragraph(run('10') + run('3', look)), CLAUSES, style)).toBe('10<sup>3</sup>\n');
  expect(await word(paragraph(run('20', up) + run('24', up)))).toBe('2024\n');
});
