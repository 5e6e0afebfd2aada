import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lineText } from '../../../src/citing/citation';
import { readFrontmatter } from '../../../src/notes/frontmatter';
import { paragraph, run, wordFile } from '../../formats/documents/office-files';
import { pdfOf } from '../../formats/pdf-file';
import { memoryContext } from '../../memory-vault';
import { asking, OFFICE, putAged } from './vault';

const REFUND = 'Within how many days can customers ask for a refund?';
const ask = (files, question, folder = '') => asking(memoryContext({ ...OFFICE, ...files })).about(question, folder);

test('the answer is the passage in its own words, with its heading and its line', async () => {
  const { citations, confidence, claims } = await ask({}, REFUND);
  expect(citations).toMatchObject([{ id: 'Policies/Refunds.md', heading: 'Window', line: 7 }]);
  expect(citations[0].quote).toBe(
    'Customers can ask for a refund within 30 days of delivery. Postage is not paid back.',
  );
  expect([confidence, claims]).toEqual(['High', []]);
});

test('what the vault does not say gets no answer, and other searches', async () => {
  const answer = await ask({}, 'Which airline flies from Lisbon to Nairobi?');
  expect([answer.confidence, answer.citations]).toEqual([null, []]);
  const near = await ask({}, 'Does the compost heap attract rats or foxes or badgers?');
  expect(near.confidence).not.toBe('High');
  expect([...near.warnings, ...near.suggestions].join(' ')).toMatch(/does not mention .*“rats”|compost heap/);
});

test('a question that names nothing is met with a request for more', async () => {
  expect(await ask({}, 'What is it?')).toMatchObject({
    confidence: null,
    warnings: [expect.stringMatching(/more specific/)],
  });
});

test('a folder limits the answer, and one that does not exist is named', async () => {
  expect((await ask({}, REFUND, 'Garden')).confidence).toBe(null);
  expect((await ask({}, REFUND, '/Policies/')).citations).toHaveLength(1);
  await expect(ask({}, REFUND, 'Polices')).rejects.toThrow('The vault has no folder “Polices”.');
});

test.each([
  [
    'Wann wurden die Brücken gebaut?',
    'Die Stadt liegt am Fluss. Die alte Brücke wurde 1887 gebaut, und sie steht noch.',
    '1887',
  ],
  [
    'Когда построили библиотеку?',
    'Город стоит на реке, и в нём есть парк. Библиотека была построена в 1902 году.',
    '1902',
  ],
  [
    '¿Quién pintó los murales?',
    'La casa es de piedra y está en el centro. El mural fue pintado por Elena Ruiz.',
    'Elena',
  ],
  ['Πότε χτίστηκε η γέφυρα;', 'Η πόλη είναι στο ποτάμι και στην ακτή. Η γέφυρα χτίστηκε το 1931.', '1931'],
  ['متى بنيت المكتبة؟', 'تقع المدينة على النهر في الشمال. بنيت مكتبة كبيرة في عام 1950.', '1950'],
  ['पुल कब बनाया गया था?', 'यह शहर नदी के किनारे है। पुराना पुल 1921 में बनाया गया था।', '1921'],
  ['图书馆是什么时候建成的？', '这座城市在河边。图书馆于1956年建成，是最大的。', '1956'],
  ['สะพานสร้างเมื่อไหร่', 'เมืองนี้อยู่ริมแม่น้ำ สะพานแห่งนี้สร้างในปี 2475', '2475'],
  ['Thư viện được xây năm nào?', 'Thành phố nằm bên sông và có một công viên. Thư viện được xây năm 1917.', '1917'],
  ['도서관은 언제 지어졌나요?', '이 도시는 강가에 있다. 도서관이 1988년에 지어졌다.', '1988'],
  ['Where is the cafe?', 'The Café Größe is behind the station.', 'station'],
])('“%s” is answered in a mostly English vault', async (question, text, expected) => {
  const [first] = (await ask({ 'Town.md': text }, question)).citations;
  expect(first.id).toBe('Town.md');
  expect(first.quote).toContain(expected);
});

test('a row is found far down its table, and shown with the names of its columns', async () => {
  const rows = Array.from({ length: 300 }, (_, at) => `| Lamp ${at} | shelf ${at} | ${at} |`);
  rows[250] = '| Brass lantern | cellar | 14 |';
  const files = { 'Stock.md': `| Item | Place | Quantity |\n|---|---|---|\n${rows.join('\n')}\n` };
  const [first] = (await ask(files, 'What quantity of the brass lantern is there?')).citations;
  expect(first.shown.map(lineText)).toEqual(['Item: Brass lantern · Place: cellar · Quantity: 14']);
});

test('a row is found far down an attached table too', async () => {
  const csv = `Item,Place\n${'Lamp,shelf\n'.repeat(2000)}Brass lantern,cellar\n`;
  const [first] = (await ask({ 'Stock.csv': csv }, 'Where is the brass lantern?')).citations;
  expect(first.shown.map(lineText)).toEqual(['Item: Brass lantern · Place: cellar']);
});

test('a note’s own properties answer, and those that Seedbed added do not', async () => {
  const files = { 'Solaris.md': '---\ndirector:\n  - "[[Andrei Tarkovsky]]"\nsource_path: zebra/crossing.md\n---\n' };
  expect((await ask(files, 'Who is the director of Solaris?')).citations[0].shown.map(lineText)).toEqual([
    'director: Andrei Tarkovsky',
  ]);
  expect((await ask(files, 'zebra crossing')).confidence).toBe(null);
});

test('attachments are read, and a file with the note made from it counts once', async () => {
  const text = 'The boiler is serviced by Hartley and Sons.';
  const files = {
    'Attachments/Lease.pdf': pdfOf([[['The lease of the workshop ends in March 2031.', 50, 100]]]),
    'Attachments/Boiler.docx': wordFile(paragraph(run(text))),
    'Boiler.md': `${text}\n`,
  };
  expect((await ask(files, 'When does the workshop lease end?')).citations).toMatchObject([
    { id: 'Attachments/Lease.pdf' },
  ]);
  expect(await ask(files, 'Who services the boiler?')).toMatchObject({
    citations: [{ id: 'Boiler.md' }],
    confidence: 'Medium',
  });
});

test('templates, reports and what Obsidian excludes answer nothing', async () => {
  const text = 'The unicorn sleeps in the stable.';
  const places = ['Templates/A.md', 'Seedbed/Answers/B.md', 'Hidden/C.md'];
  const files = {
    ...Object.fromEntries(places.map((path) => [path, text])),
    '.obsidian/app.json': '{"userIgnoreFilters":["Hidden/"]}',
  };
  expect((await ask(files, 'Where does the unicorn sleep?')).confidence).toBe(null);
});

test.each([
  ['a second source agrees', 'As a rule, customers may ask for a refund within 30 days.', 1, 1, 'High'],
  ['the only source is five months old', '', 150, 0, 'Medium'],
  ['the only source is stale', '', 400, 0, 'Medium'],
  ['an older source disagrees', 'Customers can ask for a refund within 14 days.', 1, 400, 'Medium'],
  ['a source as recent disagrees', 'Customers can ask for a refund within 14 days.', 1, 2, 'Low'],
])('confidence when %s', async (_, other, age, otherAge, expected) => {
  const context = memoryContext(OFFICE);
  putAged(context, 'Policies/Refunds.md', OFFICE['Policies/Refunds.md'], age);
  putAged(context, 'Shop/Terms.md', other, otherAge);
  const { confidence, warnings } = await asking(context).about(REFUND);
  expect(confidence).toBe(expected);
  expect(warnings.some((text) => text.startsWith('Low confidence'))).toBe(expected === 'Low');
  expect(warnings.some((text) => text.startsWith('May be out of date'))).toBe(Math.max(age, otherAge) >= 90);
});

test('one fresh source is enough for high confidence if it is a policy or the like', async () => {
  expect(
    (await ask({ 'Parking policy.md': 'Visitors park in the north yard.' }, 'Where do visitors park?')).confidence,
  ).toBe('High');
});

test.each([
  [
    'The launch review is on Tuesday.',
    'The launch review is on Friday.',
    'When is the launch review?',
    /“(Tuesday|Friday)” where \[2] says/,
  ],
  [
    'The supplier audit is led by Amara.',
    'The supplier audit is led by Jonas.',
    'Who leads the supplier audit?',
    /Amara|Jonas/,
  ],
  [
    'Dogs are welcome in the studio.',
    'Dogs are not welcome in the studio.',
    'Are dogs welcome in the studio?',
    /not welcome/,
  ],
  ['The trial lasts two weeks in all.', 'The trial lasts 2 weeks.', 'How long does the trial last?', /^$/],
])('“%s” against “%s”', async (first, second, question, expected) => {
  const { disagreements, citations } = await ask({ 'A.md': first, 'B.md': second }, question);
  expect(citations).toHaveLength(2);
  expect(disagreements.map(({ text }) => text).join()).toMatch(expected);
});

test('a saved answer keeps text as text, links to the passage, and is not found as a source', async () => {
  const context = memoryContext({
    ...OFFICE,
    'Odd #1.md': 'The gadget ships with `<% run %>` and ![](http://x.test/a.png) \\[\\[brackets]] #tag.',
  });
  const engine = asking(context);
  for (const question of [REFUND, 'What does the gadget ship with? [[x]]']) {
    await engine.prepareAnswerNote(await engine.about(question));
    await engine.applied();
  }
  const refund = context.vault.text('Seedbed/Answers/Within how many days can customers ask for a refund.md');
  expect(refund).toContain('1. [[Policies/Refunds#Window|Refunds > Window]]'.replace('>', '›'));
  const odd = context.vault.text('Seedbed/Answers/What does the gadget ship with ((x)).md');
  expect(odd.slice(readFrontmatter(odd).bodyStart)).not.toMatch(/<%|!\[|\[\[/);
  expect(odd).toContain('(Odd%20%231.md)');
  expect((await engine.about(REFUND)).citations).toHaveLength(1);
});

test('whatever a note holds, a quote is at most 400 characters of it', async () => {
  const piece = fc.constantFrom(
    'lantern ',
    'wick. ',
    '\n',
    '\r\n\r\n',
    '# ',
    '```\n',
    '| ',
    '- ',
    '---\n',
    '灯笼',
    '😀',
    '%%',
    '](a)',
    'x'.repeat(150),
    ', ',
  );
  const note = fc.array(piece, { maxLength: 200 }).map((pieces) => pieces.join(''));
  const holds = fc.asyncProperty(note, async (text) => {
    const { citations, closest } = await asking(memoryContext({ 'A.md': text })).about('lantern wick 灯笼');
    for (const { quote } of [...citations, ...closest]) {
      expect(text).toContain(quote);
      expect(quote.length).toBeLessThanOrEqual(400);
    }
  });
  await fc.assert(holds, { seed: 9, numRuns: 150 });
});
