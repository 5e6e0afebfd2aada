import { expect, test } from 'vitest';
import { applyChanges } from '../../src/changes/apply';
import { prune } from '../../src/changes/retention';
import { openApp } from '../browser/open-app';
import { job, setOf } from '../changes/mixed-batch';
import { memoryContext } from '../memory-vault';
import { button, dialog, noteRow, press, resume } from './steps';

const NOTES = { 'Rye loaf.md': 'Rye.', 'Orion.md': 'Stars.', 'Home.md': 'See [[Orion]].' };

/** A vault that was reorganised, and in which one note was then filed again. */
async function vaultWithHistory() {
  const context = memoryContext(NOTES);
  const first = setOf(
    { kind: 'move', from: 'Rye loaf.md', path: 'Bread/Rye loaf.md' },
    { kind: 'move', from: 'Orion.md', path: 'Stars/Orion.md' },
    { kind: 'edit', path: 'Home.md', before: NOTES['Home.md'], after: 'See [[Stars/Orion]].' },
    { kind: 'create', path: 'Seedbed/Report.md', content: 'Done.' },
  );
  await applyChanges(context, { ...first, title: 'Reorganised “Notes”', report: 'Seedbed/Report.md' }, job);
  context.vault.now += 3_600_000;
  const second = setOf({ kind: 'move', from: 'Bread/Rye loaf.md', path: 'Kitchen/Rye loaf.md' });
  await applyChanges(context, { ...second, title: 'Filed a note' }, job);
  return storedIn(context);
}

async function storedIn(context) {
  const files = {};
  const folders = [''];
  for (const folder of folders) {
    const listed = await context.vault.list(folder);
    folders.push(...listed.folders);
    for (const path of listed.files) files[path] = context.vault.text(path);
  }
  return files;
}

test('history finds a note, opens it where it is now, undoes an older change and deletes backups', async () => {
  const app = await openApp({ files: await vaultWithHistory() });
  const { keyboard } = app.page;
  const history = dialog(app, 'History');
  await app.command('history');
  await history.getByText('14 bytes of backups in all').waitFor();
  await keyboard.press('ArrowDown');
  await history.getByText('1 new, 2 moved, 1 changed · 14 bytes of backups').waitFor();
  await noteRow(app, 'Orion.md').getByText('Top of the vault → Stars').waitFor();
  await app.screenshot('history');

  await keyboard.press('ControlOrMeta+f');
  await keyboard.type('nowhere');
  await history.getByText('No such file').waitFor();
  await history.getByRole('textbox').fill('rye');
  await noteRow(app, 'Rye loaf.md').getByText('Bread → Kitchen').waitFor();
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowRight']) await keyboard.press(key);
  await noteRow(app, 'Rye loaf.md').getByText('Top of the vault → Bread').waitFor();
  await keyboard.press('Enter');
  await expect.poll(app.activeNote).toBe('Kitchen/Rye loaf.md');

  await app.command('history');
  await noteRow(app, 'Reorganised').click();
  await press(app, 'Undo');
  await dialog(app, 'Undo this change?')
    .getByText(/Filed a note.*\(1 file\)/)
    .waitFor();
  await app.screenshot('history-undo');
  await press(app, 'Undo');
  await dialog(app, '1 file was left alone').getByText('moved it to “Kitchen/Rye loaf.md”').waitFor();
  await press(app, 'Close');
  await noteRow(app, 'Reorganised').getByText('Undone').waitFor();
  expect(await app.files()).toEqual({
    'Kitchen/Rye loaf.md': 'Rye.',
    'Orion.md': 'Stars.',
    'Home.md': NOTES['Home.md'],
  });

  await press(app, 'Delete backups');
  await dialog(app, 'Delete these backups?').getByText('• Seedbed/Report.md').waitFor();
  await app.screenshot('history-delete');
  await dialog(app, 'Delete these backups?').getByRole('button', { name: 'Delete backups' }).click();
  await history.getByText('0 bytes of backups in all').waitFor();
  expect(Object.keys(await app.files({ hidden: true })).join()).not.toContain('/backups/');
});

test('on a phone, a damaged batch hides no other, and a damaged waiting plan can be set aside', async () => {
  const damaged = { '.seedbed/batches/000003-ab/batch.jsonl': 'nonsense\n', '.seedbed/pending-import.json': '{' };
  const app = await openApp({ phone: true, files: { ...(await vaultWithHistory()), ...damaged } });
  await app.command('history');
  await dialog(app, 'History').getByText('000003-ab/batch.jsonl” in your vault is damaged').waitFor();
  await noteRow(app, 'Reorganised').click();
  await noteRow(app, 'Orion.md').waitFor();
  await app.screenshot('history');
  await press(app, 'Open report');
  await expect.poll(app.activeNote).toBe('Seedbed/Report.md');

  await resume(app);
  await dialog(app, 'The waiting plan cannot be read').getByText('pending-import.json').waitFor();
  await press(app, 'Set it aside');
  await app.command('review');
  await button(app, 'Seed vault from folder').waitFor();
  await app.page.locator('.seedbed-review').getByText('000003-ab/batch.jsonl').waitFor();
  const kept = Object.entries(await app.files({ hidden: true })).filter(([path]) => path.includes('pending-import'));
  expect(kept).toEqual([[expect.stringContaining('.set-aside-'), '{']]);
});

test('an empty history says what will be there', async () => {
  const app = await openApp();
  await app.command('history');
  expect(await dialog(app, 'History').textContent()).toContain('No changes to show');
});

test('history says why an old change is kept, and undo stops at a run that was killed while it staged', async () => {
  const context = memoryContext({ 'Lease.md': 'Rent is 100.' });
  const edit = { kind: 'edit', path: 'Lease.md', before: 'Rent is 100.', after: 'Ended.' };
  await applyChanges(context, { ...setOf(edit), unattended: true }, job);
  context.vault.now += 100 * 86_400_000;
  await prune(context, job);
  context.vault.injectFault({ path: 'staged/', fatal: true });
  await applyChanges(context, setOf({ kind: 'create', path: 'New.md', content: 'New' }), job);
  const files = Object.entries(await storedIn(context)).filter(([path]) => !path.includes('/locks/'));
  const app = await openApp({ files: Object.fromEntries(files) });
  await app.command('history');
  await dialog(app, 'History').getByText('the only copy of something in 1 file').waitFor();
  await app.screenshot('history-held');
  await app.page.keyboard.press('Escape');

  await app.command('undo');
  await dialog(app, 'Nothing was undone').getByText('it changed nothing').waitFor();
  await press(app, 'Close');
  expect(await app.files()).toEqual({ 'Lease.md': 'Ended.' });
  await app.command('undo');
  await press(app, 'Undo');
  await expect.poll(app.files).toEqual({ 'Lease.md': 'Rent is 100.' });
});
