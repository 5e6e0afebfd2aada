import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { openApp } from '../browser/open-app';
import { propertiesOf } from '../features/seed/seed';
import { dialog, press } from './steps';

const ORDERS =
  'Order;Zip;Price;Due;Paid\nBlue glaze;01234;12,50;03/04/2026;yes\nKiln <b>shelf</b>;99501;7,25;05/06/2026;no\n';

async function choose(app, name, text, which = 0) {
  await dialog(app, 'Import table')
    .locator('input[type=file]')
    .nth(which)
    .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
}

test.each([false, true])(
  'a table becomes a note a row, with typed properties and a Base (phone: %s)',
  async (phone) => {
    const app = await openApp({ phone });
    await app.command('import-table');
    await choose(app, 'Orders.csv', ORDERS);
    await app.page.getByRole('cell', { name: 'Kiln <b>shelf</b>' }).waitFor();
    expect((await app.page.getByRole('columnheader').allTextContents()).slice(0, 3)).toEqual([
      'OrderText',
      'ZipText',
      'PriceNumber',
    ]);
    await app.page.getByLabel('Import as').selectOption('rows');
    await app.screenshot('table');
    await app.page.getByLabel('Dates').selectOption('day-first');
    await app.page.getByRole('cell', { name: '2026-04-03' }).waitFor();
    await press(app, 'Import');
    await dialog(app, 'Review changes').waitFor();
    await press(app, 'Apply');

    await expect.poll(async () => Object.keys(await app.files())).toHaveLength(3);
    const files = await app.files();
    expect(propertiesOf(files['References/Orders/Blue glaze.md'])).toMatchObject({
      zip: '01234',
      price: 12.5,
      due: '2026-04-03',
      paid: true,
    });
    expect(JSON.stringify(parse(files['References/Orders/Orders.base']).filters)).toContain('References/Orders');
  },
);

test('two tables are joined into one note', async () => {
  const app = await openApp();
  await app.command('import-table');
  await choose(app, 'Orders.csv', ORDERS);
  await app.page.getByRole('cell', { name: 'Blue glaze' }).waitFor();
  await choose(app, 'Towns.csv', 'Zip,Town\n01234,Lenox\n99501,Anchorage\n', 1);
  await app.page.getByRole('cell', { name: 'Lenox' }).waitFor();
  await press(app, 'Import');
  await expect.poll(app.activeNote).toMatch(/^References\/Orders.*\.md$/);
  expect((await app.files())[await app.activeNote()]).toMatch(/^\|.*Blue glaze.*Lenox.*\|$/m);
});

test('a file that holds no table is refused by name', async () => {
  const app = await openApp();
  await app.command('import-table');
  await choose(app, 'Empty.csv', '');
  await expect.poll(() => app.page.getByRole('alert').textContent()).toBe('Empty.csv gives no table. It is empty.');
});
