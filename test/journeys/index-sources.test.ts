import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { OFFICE } from '../features/ask/vault';
import { pdfOf } from '../formats/pdf-file';
import { dialog } from './steps';

test('the catalogue is summed up, filtered and sorted, and a second run archives what has gone', async () => {
  const lease = pdfOf([[['The lease of the workshop ends in March 2031.', 50, 100]]]);
  const app = await openApp({ files: { ...OFFICE, 'Files/Lease.pdf': lease, 'Files/Broken.docx': 'not a document' } });
  const before = await app.files();
  const modal = dialog(app, 'Index complete');
  const titles = () => modal.locator('.seedbed-row-name').allTextContents();
  const figures = async () => (await modal.locator('.seedbed-figures').innerText()).replace(/\s+/g, ' ');
  const facet = (name: string) => modal.locator('.seedbed-facet', { hasText: name }).click();

  await app.command('index-sources');
  expect(await figures()).toBe('7 Sources 7 New 0 Updated 0 Archived 1 Errors');
  await modal.getByRole('combobox', { name: 'Sort' }).selectOption('By title');
  expect(await titles()).toEqual(['Broken.docx', 'Compost', 'Lease.pdf', 'Refunds', 'Salaries', 'Tomatoes', 'Travel']);
  await app.screenshot('index-sources');
  await facet('Error');
  expect(await modal.getByRole('status').textContent()).toBe('Broken.docx: It is damaged, or is not a .docx file.');
  await facet('Error');
  await facet('Reference');
  expect(await titles()).toEqual(['Refunds', 'Travel']);
  await modal.getByRole('textbox').fill('travel');
  await modal.getByRole('listbox').press('Enter');
  await expect.poll(app.activeNote).toBe('Policies/Travel.md');
  expect(await app.files()).toEqual(before);

  await app.page.evaluate(() => window.host.app.vault.adapter.remove('Garden/Compost.md'));
  await app.restart();
  await app.command('index-sources');
  expect(await figures()).toBe('6 Sources 0 New 0 Updated 1 Archived 1 Errors');
  await modal.locator('.seedbed-facet', { hasText: 'Archived' }).click();
  expect(await titles()).toEqual(['Compost']);
});
