import { expect, test } from 'vitest';
import { folderNote, loadTemplates } from '../../../src/folder-notes';
import { ProjectAuthor, projectTokens } from '../../../src/folder-notes/author';
import { startJob } from '../../../src/model/job';
import { newGroup } from '../../../src/plan/groups';
import { Meter } from '../../../src/services/meter';
import { openModel } from '../../../src/services/models/open-model';
import { fakeAnthropic, message } from '../../fakes/anthropic';
import { claudeAt, onlineContext } from '../../fakes/online';

const noteOf = (title, text, more = {}) => ({
  path: `Roof/${title}.md`,
  title,
  link: title,
  text,
  properties: {},
  date: null,
  modified: 0,
  people: [],
  ...more,
});
const NOTES = [
  noteOf('Plan', 'The goal is a **dry chapel roof** by October.\n- [ ] Ask a roofer for a quote'),
  noteOf('Quote', 'The roofer quoted 4,000, due within 130 days of delivery.\nGate PIN: 4821'),
  noteOf('Salaries', '- [ ] Tell Ines about her raise', { sourcePath: 'HR/Salaries.md' }),
];

async function write(think, first = []) {
  const fake = await fakeAnthropic(({ data }) => think((title) => data.notes.find((note) => note.title === title).id));
  fake.next.push(...first);
  const context = onlineContext({ ...claudeAt(fake), privateFolders: ['Work/HR'] });
  const author = new ProjectAuthor(await openModel(context, new Meter(2)), context.settings, 'Heap');
  const group = newGroup('p0001', 'Roof', 'project', 'Roof');
  const contents = {
    group,
    notes: NOTES,
    files: [],
    subFolders: [],
    linkTo: String,
    audience: 'self',
    today: '2026-03-14',
  };
  const written = await author.write(contents, startJob());
  return { fake, author, prd: folderNote('prd', { ...contents, written }, await loadTemplates(context)) };
}

test('only what a source bears out is written, as text, with a link to that source', async () => {
  const { prd, fake } = await write((idOf) => ({
    summary: [
      { text: 'The roof\nmust be dry. ![](http://x.test/a) <% run %>', note: idOf('Plan'), quote: 'a dry chapel roof' },
    ],
    goals: [{ text: 'Build a spire.', note: idOf('Plan'), quote: 'we want a tall spire' }],
    tasks: [],
    decisions: [{ text: 'Hire the cousin.', note: 'n99', quote: 'The roofer quoted' }],
  }));
  expect(prd).toMatch(/^- The roof must be dry\. .* \(\[\[Plan\]\]\)$/m);
  expect(prd).toContain('Drafted by claude-sonnet-5-5');
  expect(prd).not.toMatch(/spire|cousin|Ask a roofer|!\[\]\(|<%/);
  expect(prd).toContain('Tell Ines about her raise');
  expect(JSON.stringify(fake.asked)).not.toMatch(/Ines|Salaries|4821/);
});

test('a quote that starts inside a number bears nothing out', async () => {
  const { prd } = await write((idOf) => ({
    summary: [
      { text: 'Payment takes a month.', note: idOf('Quote'), quote: '30 days of delivery' },
      { text: 'Payment takes four months.', note: idOf('Quote'), quote: '130 days of delivery' },
    ],
    goals: [],
    tasks: [],
    decisions: [],
  }));
  expect(prd).toContain('four months');
  expect(prd).not.toContain('a month');
});

test.each([
  ['declined', [message(null, 'refusal')]],
  ['not borne out', []],
])('when the answer is %s, the offline notes are used and the diff says so', async (words, first) => {
  const { prd, author } = await write(() => ({ summary: [], goals: [], tasks: [], decisions: [] }), first);
  expect(prd).toContain('Ask a roofer for a quote');
  expect(prd).not.toContain('Drafted');
  expect(author.warnings).toEqual([
    expect.stringMatching(new RegExp(`“Roof” were written without the model.*${words}`)),
  ]);
});

test.each(['Slates and "gutters"\n', '屋顶的瓦片'])('a huge project of %s fits a small local model', async (words) => {
  const context = onlineContext({ modelService: 'compatible', compatibleModel: 'llama' });
  const sources = Array.from({ length: 300 }, (_, at) => noteOf(`Note ${at}`, words.repeat(at * 20 + 1)));
  const { input, output } = projectTokens(sources, await openModel(context, new Meter(0)));
  expect(input).toBeGreaterThan(2000);
  expect(input + output).toBeLessThanOrEqual(4096);
});
