import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { folderOf, HEAP, press, seed } from './steps';

const REGISTRY = 'Seedbed/Time saved registry.md';

test('the report counts an import and finished tasks, follows the registry, and is saved as a note', async () => {
  const today = new Date().toISOString().slice(0, 10);
  const app = await openApp({
    files: { 'Work.md': `- [x] Send ✅ ${today}\n- [x] Call ✅ ${today}\n- [x] Old ✅ 2020-01-01\n` },
  });
  const row = (name: string) => app.page.getByRole('row', { name }).innerText();
  await seed(app, folderOf(HEAP));

  await app.command('time-saved');
  expect(await row('Tasks completed')).toMatch(/2 tasks\s+0\.5 min\s+1 min/);
  // The heap's eight notes, three indexes and the home note.
  expect(await row('Notes written by an import')).toContain('12 notes');
  expect(await row('Cards completed')).toContain('Not installed');
  await app.page.getByText('your own assumptions').waitFor();
  await app.screenshot('time-saved-week');
  await press(app, 'Edit the assumptions');
  await expect.poll(app.activeNote).toBe(REGISTRY);
  const registry = (await app.files())[REGISTRY] as string;
  await app.write(
    REGISTRY,
    registry.replace(/(source: tasks[^]*?manual_minutes:) 1/, '$1 20.5').replace('source: kanban', 'source: trello'),
  );

  await app.command('time-saved');
  await app.page.getByRole('combobox', { name: 'Period' }).selectOption('All time');
  await expect.poll(() => row('Tasks completed')).toMatch(/3 tasks\s+20 min\s+1 h$/);
  expect(await row('cards')).toMatch(/“source”[^]*Error/);
  await app.screenshot('time-saved-all');
  await press(app, 'Save as note');
  await expect.poll(app.activeNote).toBe('Seedbed/Time saved, All time.md');
  await app.screenshot('time-saved-note');
});
