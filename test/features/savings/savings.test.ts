import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { periodOf } from '../../../src/features/savings/period';
import { fakeNotion, NOTION_TOKEN, notionError } from '../../fakes/connected/notion';
import { onlineContext } from '../../fakes/online';
import { engineOn, job } from '../garden/garden';

const NOW = Date.parse('2026-03-11T12:00Z');
const REGISTRY = 'Seedbed/Time saved registry.md';
const registryOf = (categories) => ({ [REGISTRY]: `\`\`\`yaml\n${stringify({ version: 1, categories })}\`\`\`` });
const kind = (description: string, more) => ({ description, unit: 'task', manual_minutes: 10, ai_minutes: 4, ...more });

function reporting(files = {}, settings = {}) {
  const context = onlineContext(settings, { files, secrets: { notion: NOTION_TOKEN } });
  context.vault.now = NOW;
  const engine = engineOn(context);
  const report = (span = 'week', back = 0) => engine.timeSaved(periodOf(span, back, NOW), job);
  const counts = async (span?: string, back?: number) =>
    Object.fromEntries(
      (await report(span, back)).lines.map(({ description, status, count }) => [
        description,
        status === 'found' ? count : status,
      ]),
    );
  return { engine, report, counts, vault: context.vault };
}

test('a week runs from Monday, and a month is a calendar month', () => {
  expect(periodOf('week', 1, NOW)).toMatchObject({ from: '2026-03-02', to: '2026-03-08' });
  expect(periodOf('month', 3, NOW)).toMatchObject({ from: '2025-12-01', to: '2025-12-31', title: 'December 2025' });
});

test('other plugins’ work is counted from the notes, by its own dates', async () => {
  const { counts } = reporting({
    'Work.md':
      '- [x] Send ✅ 2026-03-10\n- [x] Call [completion:: 2026-03-03]\n- [x] Plain\n- [ ] Open\n```\n- [x] Example ✅ 2026-03-10\n```',
    'Board.md':
      '---\nkanban-plugin: board\n---\n## Done\n- [x] Card @{2026-03-09}\n\t- [x] Part of it\n- [x] Undated\n',
    '.obsidian/daily-notes.json': '{"folder":"Daily"}',
    'Daily/2026-03-11.md': 'Today',
  });
  expect(await counts()).toMatchObject({
    'Tasks completed': 1,
    'Cards completed': 1,
    'Daily notes started': 1,
    'Tasks done in Notion': 'not_installed',
  });
  expect(await counts('all')).toMatchObject({ 'Tasks completed': 2, 'Cards completed': 2 });
  expect(await reporting().counts()).toMatchObject({ 'Tasks completed': 'not_installed' });
});

test('Seedbed’s share is apart, and what was undone does not count', async () => {
  const { engine, report } = reporting({
    ...registryOf({
      own: kind('Own', { source: 'seedbed', surfaces: ['prompts'], change: 'create' }),
      tasks: kind('Tasks', { source: 'tasks' }),
    }),
    'Work.md': '- [x] Send ✅ 2026-03-09\n- [x] Again ✅ 2026-03-09',
  });
  const save = (name: string) =>
    engine
      .preparePrompt({ name, content: 'Some long enough text.', category: '', tags: [] }, false)
      .then(() => engine.apply(job));
  await save('Kept');
  await engine.undo((await save('Undone')).batch.id, job);
  const made = await report();
  expect(made).toMatchObject({ seedbed: 6, others: 12 });
  expect(made.bars.slice(0, 3)).toEqual([
    { label: 'Mon', seedbed: 0, others: 12 },
    { label: 'Tue', seedbed: 0, others: 0 },
    { label: 'Wed', seedbed: 6, others: 0 },
  ]);
});

test('a faulty kind is in error and stops no other, and a broken registry is named', async () => {
  const { report, vault } = reporting({
    ...registryOf({
      bad: kind('Bad', { source: 'tasks', manual_minutes: -1 }),
      good: kind('Good', { source: 'tasks' }),
    }),
    'A.md': '- [x] a ✅ 2026-03-11',
  });
  expect((await report()).lines).toMatchObject([
    { status: 'error', remark: expect.stringContaining('“manual_minutes”') },
    { status: 'found', count: 1 },
  ]);
  vault.put(REGISTRY, '```yaml\ncategories: [\n```');
  await expect(report()).rejects.toThrow(`“${REGISTRY}” cannot be used`);
});

test('Notion is counted with its filters, under a legacy name, and by creation where the date is missing', async () => {
  const [edited, old] = ['2026-03-10T09:00:00.000Z', '2026-01-01T09:00:00.000Z'];
  const row = (id: string, type: string, status: string, start: string) => ({
    ...{ id, title: id, parent: 'all', edited: old },
    properties: {
      Type: { type: 'select', select: { name: type } },
      Status: { type: 'status', status: { name: status } },
      Done: { type: 'date', date: { start } },
    },
  });
  const notion = await fakeNotion([
    { id: 'all', title: 'Work', edited, columns: { Type: 'select', Status: 'status', Done: 'date' } },
    ...[
      row('a', 'Email', 'Sent', '2026-03-09'),
      row('b', 'Email', 'Draft', '2026-03-09'),
      row('c', 'Call', 'Sent', '2026-03-09'),
      row('d', 'Email', 'Sent', '2026-03-01'),
    ],
    { id: 'legacy', title: 'Old briefings', edited, columns: {} },
    ...[edited, old].map((day) => ({ id: day.slice(0, 10), title: 'Briefing', parent: 'legacy', edited: day })),
  ]);
  const inNotion = (name: string, more) =>
    kind(name, { source: 'notion', type_filter: 'Email', date_property: 'Done', ...more });
  const { counts } = reporting(
    registryOf({
      emails: inNotion('Emails', {
        notion_db: 'Work',
        count_filter: { property: 'Status', values: ['Sent', 'Filed'] },
      }),
      briefings: inNotion('Briefings', { notion_db: 'Briefings', notion_db_legacy: 'Old briefings' }),
      absent: inNotion('Absent', { notion_db: 'Nowhere' }),
    }),
    { notionSecret: 'notion', standIns: { notion: notion.address } },
  );
  expect(await counts()).toEqual({ Emails: 1, Briefings: 1, Absent: 'not_installed' });
  notion.instead.push(['all/query', notionError(400, 'validation_error')]);
  expect(await counts()).toMatchObject({ Emails: 'error', Briefings: 1 });
});

test('the saved note has the chart, and says that the minutes are assumed', async () => {
  const { engine, report, vault } = reporting({
    ...registryOf({ tasks: kind('Tasks | all', { source: 'tasks' }) }),
    'A.md': '- [x] a ✅ 2026-03-11',
  });
  await engine.prepareTimeSavedNote(await report());
  await engine.apply(job);
  expect(vault.text('Seedbed/Time saved, Week of 9 March 2026.md')).toMatch(
    /other plugins \*\*6 min\*\*.*your own assumptions[^]*Wed ░{30} 6 min[^]*\| Tasks \\\| all/,
  );
});
