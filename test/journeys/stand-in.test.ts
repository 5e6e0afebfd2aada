import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { startServer } from '../fakes/server';

test('the stand-in reaches only allowed fakes, and keeps secrets off the disk and through a restart', async () => {
  const [allowed, other] = await Promise.all([0, 1].map(() => startServer(() => ({ status: 418, body: { a: 1 } }))));
  const app = await openApp({ secrets: { tea: 'oolong' }, settings: { retries: 1 }, allow: [allowed.address] });
  const request = (given) =>
    app.page.evaluate(
      (each) =>
        window.host.obsidian.requestUrl({ ...each, method: 'POST', body: new Uint8Array([0, 255]).buffer }).json,
      given,
    );
  expect(await request({ url: allowed.address, throw: false })).toEqual({ a: 1 });
  expect([...allowed.requests[0].bytes]).toEqual([0, 255]);
  await expect(request({ url: allowed.address })).rejects.toThrow('status 418');
  await expect(request({ url: other.address })).rejects.toThrow('ERR_');
  expect([app.errors.splice(0), other.requests]).toEqual([[expect.stringContaining('not allowed')], []]);

  await app.restart();
  expect(await app.page.evaluate(() => window.host.app.secretStorage.getSecret('tea'))).toBe('oolong');
  await expect(app.page.evaluate(() => window.host.app.secretStorage.setSecret('Tea', ''))).rejects.toThrow('only');
  expect(Object.values(await app.files({ hidden: true }))).toEqual(['{"welcomed":true,"retries":1}']);
});
