import { expect, test } from 'vitest';
import { error, fakeAnthropic, KEY } from '../../fakes/anthropic';
import { startVoyage, voyageAt, VOYAGE_KEY } from '../../fakes/embeddings';
import { claudeAt, onlineContext } from '../../fakes/online';
import { answering, asking, job, OFFICE } from './vault';

const REFUND = 'Within how many days can customers ask for a refund?';
const reply = (claims, more = {}) => ({ claims, disagreements: [], complete: true, searches: [], ...more });
const claim = (text, passage, quote) => ({ text, citations: [{ passage, quote }] });

async function withModel(think, settings = {}, files = {}, searches = {}) {
  const claude = await fakeAnthropic(answering(think, searches));
  const all = { ...claudeAt(claude), answersWrittenAt: claude.address, ...settings };
  return { claude, engine: asking(onlineContext(all, { files: { ...OFFICE, ...files } })) };
}

test('only claims whose quotes are in their passages are shown, and the quote is the source’s own sentence', async () => {
  const { engine } = await withModel(() =>
    reply([
      claim('You have 30 days. [1]', 1, 'ask for a REFUND,  within 30 days'),
      claim('Postage is paid back.', 1, 'Postage is paid back'),
      claim('Gift cards count too.', 99, 'Customers can ask for a refund'),
      claim('It is 0 days.', 1, '0 days of delivery'),
      claim('Anything.', 1, 'a'),
      { text: 'Everyone knows this.', citations: [] },
    ]),
  );
  const answer = await engine.about(REFUND);
  expect(answer.claims).toEqual([{ text: 'You have 30 days.', citations: [0] }]);
  expect(answer.citations.map(({ quote }) => quote)).toEqual([
    'Customers can ask for a refund within 30 days of delivery.',
  ]);
  expect(answer.unconfirmed).toHaveLength(5);
  expect(answer.spent).toBeGreaterThan(0);
});

test('when nothing that the model wrote holds, or it fails, the passages are quoted', async () => {
  const { engine, claude } = await withModel(() => reply([claim('Ninety days.', 1, 'refund within 90 days')]));
  expect(await engine.about(REFUND)).toMatchObject({
    claims: [],
    citations: [{ id: 'Policies/Refunds.md' }],
    unconfirmed: ['Ninety days.'],
  });
  claude.next.push(error(402, 'billing_error', 'No credit'));
  const answer = await engine.about('What may a hotel cost?');
  expect([answer.citations[0].id, answer.writtenBy]).toEqual(['Policies/Travel.md', undefined]);
  expect(answer.warnings[0]).toMatch(/out of credit.*best passages instead/);
});

test('a model that finds no answer says so, with its own searches', async () => {
  const { engine } = await withModel(() => reply([], { complete: false, searches: ['returns abroad'] }));
  const answer = await engine.about('Can customers abroad ask for a refund?');
  expect([answer.confidence, answer.suggestions[0]]).toEqual([null, 'returns abroad']);
});

test('a disagreement that the model finds is shown with both sources', async () => {
  const think = ({ data }) => {
    const cite = (quote) => ({ passage: data.passages.find(({ text }) => text.includes(quote)).id, quote });
    const [first, second] = [cite('within 30 days'), cite('a fortnight for returns')];
    return reply([{ text: '30 days.', citations: [first] }], {
      disagreements: [{ text: 'The terms give less.', citations: [first, second] }],
    });
  };
  const { engine } = await withModel(think, {}, { 'Terms.md': 'Customers get a fortnight for returns and a refund.' });
  expect(await engine.about(REFUND)).toMatchObject({
    disagreements: [{ text: 'The terms give less. [1][2]' }],
    confidence: 'Low',
  });
});

test.each([
  ['before the user agrees', { answersWrittenAt: '' }],
  ['to another address than was agreed', { answersWrittenAt: 'https://api.example.test' }],
  ['from a private folder', { privateFolders: ['Policies'] }],
])('nothing is sent %s', async (_, settings) => {
  const { engine, claude } = await withModel(() => reply([]), settings);
  expect((await engine.about(REFUND)).citations[0].id).toBe('Policies/Refunds.md');
  expect((await engine.summarise({ target: 'Policies', depth: 'quick' }, job)).overview).toHaveLength(1);
  expect(claude.requests).toEqual([]);
});

test('passages go without their secrets, even where a key or a table is cut in two', async () => {
  const key = `-----BEGIN PRIVATE KEY-----\n${'safe0opens1secretline\n'.repeat(150)}-----END PRIVATE KEY-----`;
  const table = `| Safe | Password |\n|---|---|\n${'| filler row | abc |\n'.repeat(120)}| warehouse safe | tabled-secret |`;
  const { engine, claude } = await withModel(
    () => reply([]),
    {},
    { 'Keys.md': `The warehouse safe:\n\n\`\`\`\n${key}\n\`\`\`\n\n${table}` },
  );
  await engine.about('How does the warehouse safe open?');
  await engine.summarise({ target: 'Keys.md', depth: 'quick' }, job);
  const sent = JSON.stringify(claude.asked);
  expect(sent).toContain('warehouse safe');
  expect(sent).not.toMatch(/hunter2|secretline|tabled-secret/);
});

test('a written summary is checked too, and a table’s figures stay our own', async () => {
  const think = () => ({
    overview: [claim('Sales grew.', 1, 'Sales grew in the spring')],
    points: [claim('They will double.', 1, 'will double next year')],
    sections: [],
  });
  const { engine } = await withModel(
    think,
    {},
    { 'Sales.md': 'Sales grew in the spring.\n\n| Shop | Sold |\n|---|---|\n| North | 4 |\n| South | 6 |\n' },
  );
  const summary = await engine.summarise({ target: 'Sales.md', depth: 'quick' }, job);
  expect(summary).toMatchObject({
    overview: [{ text: 'Sales grew.' }],
    points: [],
    unconfirmed: ['They will double.'],
  });
  expect(summary.highlights[0].lines[1]).toBe('Sold: 10 in all, 5 on average, from 4 (North) to 6 (South).');
});

test('embeddings find a passage that shares no word with the question, once agreed, and never from a private folder', async () => {
  const voyage = await startVoyage({
    synonyms: [
      ['hotel', 'lodging'],
      ['cost', 'price'],
      ['night', 'overnight'],
    ],
  });
  const settings = { ...voyageAt(voyage), privateFolders: ['People'] };
  const context = onlineContext(settings, { files: OFFICE, secrets: { claude: KEY, voyage: VOYAGE_KEY } });
  const question = 'overnight lodging price';
  expect((await asking(context).about(question)).confidence).toBe(null);
  expect(await asking(context).askTerms('embedder', job)).toMatch(
    /^The whole text of 4 sources, in 5 passages, goes to Voyage/,
  );
  expect(voyage.requests).toEqual([]);

  context.settings.passagesEmbeddedAt = voyage.address;
  expect((await asking(context).about(question)).citations[0].id).toBe('Policies/Travel.md');
  expect(voyage.embedded.join()).not.toContain('warehouse');

  voyage.embedded.length = 0;
  context.vault.put('Garden/Pond.md', 'Frogs came to the pond.');
  await asking(context).about(question);
  expect(voyage.embedded).toEqual(['Pond\n\nFrogs came to the pond.']);
});

test('the model’s own searches find a note that shares no word with the question', async () => {
  const think = ({ data }) =>
    reply([claim('Twelve weeks.', data.passages[0].id, 'twelve weeks of paid parental leave')]);
  const files = { 'Leave.md': 'Staff receive twelve weeks of paid parental leave.' };
  const { engine, claude } = await withModel(think, {}, files, { searches: ['parental leave'] });
  expect(await engine.about('Baby: what holiday?')).toMatchObject({
    claims: [{ text: 'Twelve weeks.' }],
    citations: [{ id: 'Leave.md' }],
  });
  expect(claude.asked[0]).toMatchObject({ request: expect.stringContaining('Baby: what holiday?'), data: {} });
  for (const asked of claude.asked) expect(JSON.stringify(asked)).toContain('2026-03-14');
});

test('for all of last week, the model is given each note of those days, with its date', async () => {
  const days = Array.from({ length: 20 }, (_, at) => `2026-03-0${2 + (at % 7)} visit ${at}`);
  const files = Object.fromEntries(
    [...days, '2026-01-05 visit'].map((name, at) => [`Log/${name}.md`, `Saw client number ${at}.`]),
  );
  const searches = { searches: ['client'], from: '2026-03-02', to: '2026-03-08', wantsAll: true };
  const { engine, claude } = await withModel(() => reply([]), {}, files, searches);
  await engine.about('List all the people I met last week');
  const sent = claude.asked[1].data.passages.filter(({ dated }) => dated);
  expect(sent.map(({ source }) => source)).toEqual(expect.arrayContaining(days));
  expect(sent.filter(({ source, dated }) => !source.startsWith(dated))).toEqual([]);
});
