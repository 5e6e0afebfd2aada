import { expect, test } from 'vitest';
import { TONE_HZ } from '../browser/microphone';
import { openApp } from '../browser/open-app';
import { fakeSpeech, speak, SPEECH_KEY, speechAt } from '../fakes/speech';
import { pluginFrom } from './own-plugin';
import { button, press, type App } from './steps';

const WORDS = 'I run the harbour lighting project.';

const shown = (app: App, text: string) => app.page.getByText(text).filter({ visible: true }).first().waitFor();
const microphones = (app: App) => app.page.evaluate(() => window.tracks.map(({ readyState }) => readyState));
const given = (app: App) => app.page.evaluate(() => window.given);

async function openRecorder(options = {}, settings = {}) {
  const server = await fakeSpeech(WORDS);
  const app = await openApp({
    plugin: pluginFrom('test/journeys/recorder-plugin.ts'),
    settings: { ...speechAt(server), retries: 0, ...settings },
    allow: [server.address],
    ...options,
  });
  await app.command('speak');
  return { app, server };
}

/** From the crossings of zero in the middle of the sound. */
function pitchOf(samples: Int16Array) {
  const middle = samples.subarray(samples.length / 2 - 2000, samples.length / 2 + 2000);
  return 4 * middle.filter((sample, at) => sample >= 0 && middle[at - 1] < 0).length;
}

test('a recording outlasts a failure and a cancel, arrives as 16 kHz sound, and is not saved', async () => {
  const { app, server } = await openRecorder({ microphone: true });
  await shown(app, `Your recording goes to ${new URL(server.address).host} to be`);
  await app.screenshot('recorder');
  server.next.push({ status: 500, body: { error: '<b>Out</b> of memory' } }, 'hang');
  await speak(app);
  await shown(app, 'The speech server is busy or down (“<b>Out</b> of memory”)');
  expect(await microphones(app)).toEqual(['ended']);
  await app.screenshot('recorder-failed');
  await app.page.keyboard.press('Enter');
  await expect.poll(() => server.heard.length).toBe(2);
  await app.screenshot('recorder-sending');
  await press(app, 'Cancel');
  await press(app, 'Try again');
  await button(app, 'Record').waitFor();

  const [first, , last] = server.heard;
  expect(last.bytes.equals(first.bytes)).toBe(true);
  expect(Math.abs(pitchOf(last.samples) - TONE_HZ)).toBeLessThan(TONE_HZ / 4);
  expect(await given(app)).toEqual([{ text: WORDS, size: last.bytes.length, extension: 'wav' }]);
  expect(Object.keys(await app.files({ hidden: true })).filter((path) => !/\.jsonl?$|gitignore$/.test(path))).toEqual(
    [],
  );
});

test('discarding or closing releases the microphone and sends nothing, and the limit stops a recording', async () => {
  const { app, server } = await openRecorder({ microphone: true, phone: true });
  await press(app, 'Record');
  const level = () =>
    app.page.locator('.seedbed-recorder-meter').evaluate((el) => +el.style.getPropertyValue('--seedbed-level'));
  await expect.poll(level, { timeout: 10_000 }).toBeGreaterThan(0.5);
  await app.screenshot('recorder-recording');
  await press(app, 'Discard');
  await press(app, 'Record');
  await button(app, 'Stop').waitFor();
  await app.page.keyboard.press('Escape');
  expect(await microphones(app)).toEqual(['ended', 'ended']);

  await app.page.evaluate(() => void (window.permission = new Promise((allow) => (window.allow = allow))));
  await app.command('speak');
  await press(app, 'Record');
  await expect.poll(() => microphones(app), { timeout: 10_000 }).toHaveLength(3);
  await app.page.keyboard.press('Escape');
  await app.page.evaluate(() => window.allow());
  await expect.poll(() => microphones(app)).toEqual(['ended', 'ended', 'ended']);
  expect(server.requests).toEqual([]);

  await app.command('speak');
  await press(app, 'Record');
  await app.page.getByRole('timer').filter({ hasNotText: '0:00 /' }).waitFor();
  await app.page.evaluate(() => {
    const now = performance.now.bind(performance);
    performance.now = () => now() + 300_000;
  });
  await shown(app, 'Recording stopped at 5 minutes. Record again');
  expect(await given(app)).toHaveLength(1);
});

test('a refused microphone and a missing one are explained', async () => {
  const { app } = await openRecorder({ microphone: 'refused' });
  await press(app, 'Record');
  await shown(app, 'Obsidian is not allowed to use the microphone.');
  await app.screenshot('recorder-refused');
  // Chromium's fake microphone cannot be unplugged.
  await app.page.evaluate(() => {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotFoundError'));
  });
  await press(app, 'Record');
  await shown(app, 'No microphone was found.');
});

test('silence is not sent', async () => {
  const { app, server } = await openRecorder({ microphone: 'silent' });
  await speak(app);
  await shown(app, 'Nothing was heard, so nothing was sent.');
  expect([server.requests, await microphones(app)]).toEqual([[], ['ended']]);
});

test('without a server, one line points to the system’s dictation', async () => {
  const { app } = await openRecorder({ phone: true }, { speechAddress: '' });
  await shown(app, 'tap the microphone on your keyboard');
  await app.screenshot('recorder-none');
  expect(await button(app, 'Record').count()).toBe(0);
});

test('a speech server is set up and tested in the settings', async () => {
  const server = await fakeSpeech('', { key: SPEECH_KEY });
  const app = await openApp({ secrets: { speech: SPEECH_KEY }, allow: [server.address] });
  const row = (name: string) =>
    app.page.locator('.setting-item:visible', { has: app.page.getByText(name, { exact: true }) });
  await app.openSettings();
  await row('Speech').click();
  await press(app, 'Test connection');
  await shown(app, 'Enter an address first.');
  await row('Speech server address').locator('input').fill(server.address);
  await press(app, 'Test connection');
  await shown(app, 'The speech server asks for a key.');
  await row('Speech server key').locator('select').selectOption('speech');
  await row('Speech model').locator('input').fill('large-v3');
  await press(app, 'Test connection');
  await shown(app, 'Connected.');
  await app.screenshot('speech-settings');
  expect(server.heard).toMatchObject([{ model: 'large-v3', seconds: 1 }]);

  // Nothing is sent there: the address is only typed.
  await row('Speech server address').locator('input').fill('http://box.invalid');
  await shown(app, 'Your key and your recordings would go to another machine');
  await app.page.getByText('Connected.').waitFor({ state: 'hidden' });
});
