import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { startServer } from '../fakes/server';
import { pluginFrom } from './own-plugin';
import { dialog, notice, press } from './steps';

test('a wait is explained in the progress modal, or in a notice once that is closed, and Cancel ends it', async () => {
  const plugin = pluginFrom('test/journeys/healing-plugin.ts');
  let held = Promise.resolve();
  const server = await startServer(async () => {
    await held;
    return { status: 429, headers: { 'retry-after': '100' }, body: { error: '<b>Slow</b> down' } };
  });
  const app = await openApp({ plugin, settings: { compatibleAddress: server.address }, allow: [server.address] });
  const waiting = /limiting requests \(“<b>Slow<\/b> down”\)\. Trying again in 1\d\d s \(1 of 3\)/;

  await app.command('call');
  await dialog(app, 'Working').getByRole('status').getByText(waiting).waitFor();
  expect(await app.page.locator('.seedbed-stage').count()).toBe(2);
  await app.screenshot('healing');
  await press(app, 'Cancel');
  await notice(app, 'Cancelled.').click();

  let release;
  held = new Promise((resolve) => (release = resolve));
  await app.command('call');
  await dialog(app, 'Working').waitFor();
  await app.page.keyboard.press('Escape');
  await notice(app, 'Working…').waitFor();
  release();
  await notice(app, 'Working…').getByText(waiting).waitFor();
  await app.screenshot('healing-notice');
  await press(app, 'Cancel');
  await notice(app, 'Cancelled.').waitFor();
  expect([server.requests.length, await notice(app, 'Working…').count()]).toEqual([2, 0]);
});
