import { expect, test } from 'vitest';
import { memoryContext } from '../../memory-vault';
import { asking, job, OFFICE } from './vault';

const PLAN = `# Harbour lighting

The harbour lighting project replaces forty sodium lamps along the quay with LED lamps. It was first raised years ago.

## Cost

The council agreed a budget of 80,000 for the lamps and the cabling. That is a lot. Installation accounts for a third of the budget.

## Wildlife

Bats feed over the water, so the lamps must be dimmed after midnight. A survey will count the bats in August.

\`\`\`
const lamps = harbour.lighting();
\`\`\`
`;
const summary = (files, target, depth = 'quick') => asking(memoryContext(files)).summarise({ target, depth }, job);
const texts = (claims) => claims.map(({ text }) => text);

test('a quick summary opens with what the note is about, in its own sentences, each with its line', async () => {
  const { overview, points, sections, citations, type } = await summary(
    { 'Harbour lighting.md': PLAN },
    'Harbour lighting.md',
  );
  expect(texts(overview)).toEqual([
    'The harbour lighting project replaces forty sodium lamps along the quay with LED lamps.',
  ]);
  expect(texts(points).join(' ')).toMatch(/budget of 80,000.*dimmed after midnight/);
  for (const claim of [...overview, ...points])
    expect(PLAN.split('\n')[citations[claim.citations[0]].line - 1]).toContain(claim.text);
  expect([sections, type]).toEqual([[], 'Note']);
});

test('a detailed one goes by section in a note, and by note in a folder', async () => {
  const headings = async (target) =>
    (await summary({ ...OFFICE, 'Plan.md': PLAN }, target, 'detailed')).sections.map(({ heading }) => heading);
  expect(await headings('Plan.md')).toEqual(['Cost', 'Wildlife']);
  expect(await headings('Garden')).toEqual(['Compost', 'Tomatoes']);
});

test('a table gives its totals, extremes, trend and commonest values, without its own row of totals', async () => {
  const days = [10, 12, 11, 13, 12, 200].map(
    (sold, at) => `${at + 1},2026-01-0${at + 1},${at < 4 ? 'North' : 'South'},£${sold},${at + 1}%`,
  );
  const csv = `id,Day,Shop,Takings,Margin\n${days.join('\n')}\nTotal,,,£258,\n`;
  expect((await summary({ 'Sales.csv': csv }, 'Sales.csv')).highlights[0].lines).toEqual([
    '7 rows and 5 columns.',
    'Takings: £258 in all, £43 on average, from £10 (North) to £200 (South, far from the rest). It went from £10 on 2026-01-01 to £200 on 2026-01-06.',
    'Margin: 3.5% on average, from 1% (North) to 6% (South). It went from 1% on 2026-01-01 to 6% on 2026-01-06.',
    'Day: from 2026-01-01 to 2026-01-06.',
    'Shop: North (4) and South (2).',
  ]);
});

test('a long table is counted whole, and one without a header goes by letters', async () => {
  const csv = Array.from({ length: 3000 }, () => '1,2').join('\n');
  const [first, second] = (await summary({ 'N.csv': csv }, 'N.csv')).highlights[0].lines;
  expect([first, second]).toEqual([
    '3,000 rows and 2 columns. It has no header, so its columns go by their letters.',
    'Column A: 1 in every row.',
  ]);
});

test('what cannot be summarised is named, and does not stop its folder', async () => {
  const files = { ...OFFICE, 'Garden/Broken.pdf': '%PDF-1.4', 'Photo.png': 'x' };
  await expect(summary(files, 'Garden/Broken.pdf')).rejects.toThrow(
    '“Garden/Broken.pdf” cannot be summarised. It is cut off',
  );
  await expect(summary(files, 'Photo.png')).rejects.toThrow('“Photo.png” holds no text');
  await expect(summary(files, 'Gone.md')).rejects.toThrow('“Gone.md” is no longer there.');
  expect(await summary(files, 'Garden')).toMatchObject({
    overview: { length: 1 },
    warnings: [expect.stringContaining('Broken.pdf')],
  });
});
