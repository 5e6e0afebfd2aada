import { expect, test } from 'vitest';
import { listed } from '../../../src/features/prompts/filter';
import { filledIn } from '../../../src/features/prompts/prompt';
import { readFrontmatter } from '../../../src/notes/frontmatter';
import { fakeAnthropic } from '../../fakes/anthropic';
import { fakeNotion, NOTION_TOKEN, text } from '../../fakes/connected/notion';
import { claudeAt, onlineContext } from '../../fakes/online';
import { engineOn, job } from '../garden/garden';

const REPLY = {
  name: 'Reply',
  content: 'Write an email reply to {{Name}} about {{topic}}, {{name}}.',
  category: 'Email Templates',
  tags: ['sales'],
};
const PATH = 'Prompts/Reply.md';

function library(settings = {}, options = {}) {
  const context = onlineContext(settings, options);
  const engine = engineOn(context);
  const done = async (prepared: Promise<unknown>) => prepared.then(() => engine.apply(job));
  return {
    engine,
    vault: context.vault,
    done,
    save: (draft = REPLY, replace = false) => done(engine.preparePrompt(draft, replace)),
  };
}

test('a prompt is a note with its fields as properties', async () => {
  const { save, vault } = library();
  await save();
  expect(readFrontmatter(vault.text(PATH)).properties).toMatchObject({
    name: 'Reply',
    category: 'Email Templates',
    variables: ['name', 'topic'],
    tags: ['sales'],
    visibility: 'Personal',
    times_used: 0,
  });
  expect(vault.text(PATH)).toContain(`---\n${REPLY.content}\n`);
});

test.each([
  '---\nA rule first, then text.',
  'Show ![[secret]] and <% tp.file.title %> and <\\% this.',
  'Fix this:\n```js\nrun()\n```',
])('its text comes back as it was saved, and does nothing in the note: %j', async (content) => {
  const { save, engine, vault } = library();
  await save({ ...REPLY, content });
  expect((await engine.prompts())[0].content).toBe(content);
  expect(vault.text(PATH)).toMatch(/\n`{3,}prompt\n/);
  expect(vault.text(PATH)).not.toContain('<%');
});

test('a note written by hand is a prompt too', async () => {
  const { engine } = library(
    {},
    {
      files: { 'Prompts/Shared/Recap.md': 'Recap {{meeting}}.', 'Prompts/Empty.md': '', 'Other.md': 'No {{prompt}}.' },
    },
  );
  expect(await engine.prompts()).toMatchObject([{ name: 'Recap', shared: true, variables: ['meeting'], timesUsed: 0 }]);
});

test('a taken name is replaced only with consent, and the earlier version and the count are kept', async () => {
  const { save, engine, vault } = library();
  await save();
  await engine.countPromptUse(PATH);
  const next = { ...REPLY, name: 'reply', content: 'Answer {{name}} briefly.' };
  await expect(save(next)).rejects.toThrow('There is a prompt named “Reply” already.');
  await save(next, true);
  expect(await engine.prompts()).toMatchObject([{ content: next.content, timesUsed: 1, variables: ['name'] }]);
  expect(vault.text(Object.keys(vault.snapshot()).find((path) => path.includes('Earlier versions/'))!)).toContain(
    REPLY.content,
  );
});

test('only use counts as use, and sharing moves the note with its links', async () => {
  const { save, engine, vault, done } = library({}, { files: { 'Plan.md': 'See [it](Prompts/Reply.md).' } });
  await save();
  await done(engine.preparePinning(PATH, true));
  await done(engine.prepareSharing(PATH, true, job));
  expect(await engine.prompts()).toMatchObject([
    { path: 'Prompts/Shared/Reply.md', shared: true, pinned: true, timesUsed: 0 },
  ]);
  expect(vault.text('Prompts/Shared/Reply.md')).toContain('visibility: Shared');
  expect(vault.text('Plan.md')).toBe('See [it](Prompts/Shared/Reply.md).');
});

test('a value stays text, and a variable with none stays', () => {
  expect(
    filledIn(
      '{{A}} {{b}} {{c}} {{ d }}',
      new Map([
        ['a', '$& {{b}}'],
        ['b', 'x'],
      ]),
    ),
  ).toBe('$& {{b}} x {{c}} {{ d }}');
});

test('it suggests a name and a category, and says when it guesses', async () => {
  const { engine } = library();
  expect(await engine.suggestForPrompt('You are an expert. Debug the following function: {{code}}')).toEqual({
    name: 'Debug Function',
    category: 'Code Assistance',
    guessed: false,
  });
  expect(await engine.suggestForPrompt('Plan a picnic.')).toMatchObject({ guessed: true });
});

test('the list is filtered, most used first, with names before texts', () => {
  const one = (name, more) => ({
    name,
    content: '',
    category: '',
    tags: [],
    shared: false,
    timesUsed: 0,
    createdAt: '2026-01-01',
    ...more,
  });
  const all = [
    one('Old', { category: 'Code', timesUsed: 2 }),
    one('New', { createdAt: '2026-02-01', shared: true }),
    one('Top', { timesUsed: 9, content: 'old things', tags: ['x'] }),
  ];
  const names = (filter, query = '') =>
    listed(
      all,
      { category: '', visibility: '', tag: '', order: 'used', ...filter },
      query,
      (name) => name.toLowerCase() === query,
    )
      .map(({ name }) => name)
      .join();
  expect([
    names({}),
    names({ order: 'recent' }),
    names({ category: 'code' }),
    names({ visibility: 'shared' }),
    names({ tag: 'X' }),
    names({}, 'old'),
  ]).toEqual(['Top,Old,New', 'New,Old,Top', 'Old', 'New', 'Top', 'Old,Top']);
});

test('a rewrite that loses a variable warns, a reply cannot load anything in a note, and a private note is never sent', async () => {
  const claude = await fakeAnthropic(({ wants }) =>
    wants.includes('reply')
      ? { reply: '![x](https://example.invalid/x.png)' }
      : { prompt: 'Reply to {{name}} in three lines.', changes: ['Gave it a length.'] },
  );
  const { save, engine } = library({ ...claudeAt(claude), privateFolders: ['Diary'] });
  await save();
  expect((await engine.prepareOptimising(PATH, job)).warnings).toEqual(['The rewrite no longer has “topic”.']);
  expect((await engine.runPrompt('Say hello.', [PATH], job)).forNote).not.toMatch(/^!\[/);
  await expect(engine.runPrompt('Dear diary', [PATH, 'Diary/Today.md'], job)).rejects.toThrow('never sent');
  expect(claude.asked).toHaveLength(2);
});

test('a Notion database is imported, and a name that the vault has is left alone', async () => {
  const edited = '2026-01-05T10:00:00.000Z';
  const row = (title: string, content: string, more = {}) => ({
    id: title,
    title,
    edited,
    parent: 'db',
    properties: { Content: { type: 'rich_text', rich_text: text(content) }, ...more },
  });
  const notion = await fakeNotion([
    { id: 'db', title: 'Our prompts', edited, columns: { Name: 'title', Content: 'rich_text' } },
    row('Recap', 'Recap the meeting {{title}}.', {
      Visibility: { type: 'select', select: { name: 'Shared' } },
      'Times Used': { type: 'number', number: 7 },
    }),
    row('Reply', 'Another reply altogether.'),
    row('Stub', 'Hi'),
  ]);
  const { save, engine } = library(
    { notionSecret: 'notion', standIns: { notion: notion.address } },
    { secrets: { notion: NOTION_TOKEN } },
  );
  await save();
  expect(await engine.promptDatabases(job)).toEqual([{ id: 'db', title: 'Our prompts' }]);
  expect((await engine.preparePromptImport('db', job)).warnings).toHaveLength(2);
  await engine.apply(job);
  expect(await engine.prompts()).toMatchObject([
    { content: REPLY.content },
    { name: 'Recap', shared: true, timesUsed: 7, category: 'Meeting Prompts' },
  ]);
});

test('of two prompts with one name, the one that was chosen is optimised', async () => {
  const claude = await fakeAnthropic(() => ({ prompt: 'A better recap.', changes: [] }));
  const files = { 'Prompts/Recap.md': 'My own recap.', 'Prompts/Shared/Recap.md': 'The team’s recap.' };
  const { engine } = library(claudeAt(claude), { files });
  for (const path of Object.keys(files))
    expect((await engine.prepareOptimising(path, job)).changes[0]).toMatchObject({ kind: 'edit', path });
});
