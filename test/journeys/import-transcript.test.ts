import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { button, dialog, notice, press } from './steps';

const vtt = (words) =>
  `WEBVTT\n\n1\n00:00:03.120 --> 00:00:06.480\nInes Varga: ${words}\n\n2\n00:00:06.500 --> 00:00:09.000\nInes Varga: It needs a crane.\n\n3\n00:12:00.000 --> 00:12:04.000\nOmar Reed: I will clear the bay.\n`;
const notesIn = async (app) => Object.keys(await app.files()).sort();

test.each([false, true])('a file is detected, corrected, imported once and undone (phone: %s)', async (phone) => {
  const app = await openApp({ phone });
  const choose = async () => {
    await app.command('import-transcript');
    await app.screenshot('transcript-empty');
    const file = {
      name: 'GMT20261103-140500_Recording.transcript.vtt',
      mimeType: 'text/vtt',
      buffer: Buffer.from(vtt('The kiln [[arrives]] Thursday.')),
    };
    await dialog(app, 'Import transcript').locator('input[type=file]').setInputFiles(file);
    await app.page.getByText(/Detected: Zoom.*Ines Varga, Omar Reed/).waitFor();
  };
  await choose();
  expect(await app.page.getByLabel('Date').inputValue()).toBe('2026-11-03');
  await app.page.getByLabel('Title').fill('Kiln: planning');
  await app.page.getByText('# Kiln: planning').waitFor();
  await app.screenshot('transcript');
  await press(app, 'Import');

  const path = 'Meetings/2026-11-03 Kiln - planning.md';
  await expect.poll(app.activeNote).toBe(path);
  const note = (await app.files())[path];
  expect(note).toContain('[00:00:03] Ines Varga: The kiln \\[\\[arrives]] Thursday. It needs a crane.');
  expect(note).toContain('participants:\n  - Ines Varga\n  - Omar Reed');
  const written = await notesIn(app);

  await choose();
  await press(app, 'Import');
  await notice(app, 'in your vault already').waitFor();
  expect(await notesIn(app)).toEqual(written);
  await app.command('undo');
  await dialog(app, 'Undo this change?').getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => notesIn(app)).toEqual([]);
});

test('each pasted transcript becomes a note of its own', async () => {
  const app = await openApp();
  for (const [date, words] of [
    ['2026-03-04', 'First.'],
    ['2026-03-05', 'Second.'],
  ]) {
    await app.command('import-transcript');
    await app.page.getByPlaceholder('Or paste').fill(`Ana: ${words}\nBen: Agreed.`);
    await app.page.getByLabel('Title').fill('Standup');
    await app.page.getByLabel('Date').fill(date);
    await press(app, 'Import');
    await expect.poll(app.activeNote).toBe(`Meetings/${date} Standup.md`);
  }
  expect(
    Object.values(await app.files())
      .map((note) => /Ana: (.*)/.exec(note)[1])
      .sort(),
  ).toEqual(['First.', 'Second.']);
});

test('a file from the vault that is no transcript is refused by name', async () => {
  const app = await openApp({ files: { 'Call.vtt': new Uint8Array([0, 0, 1, 2, 0, 0, 9]) } });
  await app.command('import-transcript');
  await press(app, 'From this vault');
  await app.page.keyboard.press('Enter');
  await app.page
    .getByRole('alert')
    .getByText(/Call\.vtt gives no note/)
    .waitFor();
  expect(await button(app, 'Import').isDisabled()).toBe(true);
});
