import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { fakeAnthropic, KEY } from '../fakes/anthropic';
import { claudeAt } from '../fakes/online';
import { answering, OFFICE } from '../features/ask/vault';
import { type App, dialog, notice, pickOne, press } from './steps';

const REFUND = 'Within how many days can customers ask for a refund?';
const result = (app: App) => app.page.locator('.seedbed-ask-result');

async function ask(app: App, question: string) {
  await app.page.getByRole('textbox', { name: 'Question' }).fill(question);
  await app.page.keyboard.press('Enter');
}

test('asking with no model: quotes, a disagreement, the passage, a saved note, a folder, an edit and a summary', async () => {
  const terms = 'Customers can ask for a refund within 14 days. <img src="http://x.test/a.png">';
  const app = await openApp({
    files: { ...OFFICE, 'Shop/Terms.md': terms, 'Sales.csv': 'Shop,Sold\nNorth,4\nSouth,6\n' },
  });
  await app.command('ask');
  await app.screenshot('ask-empty');
  await ask(app, REFUND);
  await result(app).getByText('Your sources disagree.').waitFor();
  await result(app).getByRole('button', { name: 'Refunds > Window' }).click();
  await app.screenshot('ask-quotes');
  const fromCursor = (el: HTMLTextAreaElement) => el.value.slice(el.selectionStart);
  expect(await app.page.getByLabel('Note source').evaluate(fromCursor)).toMatch(/^Customers can ask/);

  await press(app, 'Save as note');
  await notice(app, 'Saved').waitFor();
  await expect.poll(app.activeNote).toMatch(/^Seedbed\/Answers\/Within how many days/);
  await app.screenshot('ask-saved');

  await press(app, 'Everywhere');
  await pickOne(app, 'Garden');
  await ask(app, REFUND);
  await result(app).getByText('“Garden” does not say').waitFor();
  await app.screenshot('ask-nothing');
  await app.write('Garden/Seeds.md', 'Customers can ask for a refund on seeds within 60 days.');
  await ask(app, REFUND);
  await result(app).getByText('within 60 days').waitFor();

  await app.command('summarise');
  await pickOne(app, 'Sales.csv');
  await result(app).getByText('Sold: 10 in all').waitFor();
  await app.command('summarise');
  await pickOne(app, 'Policies/');
  await result(app).getByText('Folder of 2 sources').waitFor();
  await app.page.getByRole('combobox', { name: 'Depth' }).selectOption('Detailed');
  await result(app).getByRole('heading', { name: 'Travel' }).waitFor();
  await app.screenshot('ask-summary');
  await press(app, 'Save as note');
  await expect.poll(app.activeNote).toBe('Seedbed/Summaries/Summary of Policies.md');
});

test('with a model, on a phone: nothing goes before consent, and a claim that cites what it was not given is not shown as fact', async () => {
  const claude = await fakeAnthropic(
    answering(() => ({
      claims: [
        {
          text: 'Customers have 30 days from delivery.',
          citations: [{ passage: 1, quote: 'within 30 days of delivery' }],
        },
        { text: 'Members get a whole year.', citations: [{ passage: 42, quote: 'members get a whole year' }] },
      ],
      ...{ disagreements: [], complete: true, searches: [] },
    })),
  );
  const app = await openApp({
    files: OFFICE,
    settings: claudeAt(claude),
    secrets: { claude: KEY },
    allow: [claude.address],
    phone: true,
  });
  await app.command('ask');
  await ask(app, REFUND);
  await result(app).getByText('confidence').waitFor();
  await app.page.getByRole('switch', { name: 'Write with a model' }).click();
  expect(await dialog(app, /^Let a model/).textContent()).toMatch(
    /go to Anthropic \(127\.0\.0\.1:\d+\), for about \$0\.0\d/,
  );
  await app.screenshot('ask-consent');
  expect(claude.requests).toEqual([]);
  await press(app, 'Switch on');
  await app.page.getByRole('switch', { checked: true }).waitFor();

  await ask(app, REFUND);
  await result(app).getByText('Customers have 30 days from delivery.').waitFor();
  expect(await result(app).innerText()).toContain('1 claim left out');
  expect(await result(app).innerText()).not.toContain('whole year');
  await app.screenshot('ask-written');
  await press(app, '1');
  await expect.poll(app.activeNote).toBe('Policies/Refunds.md');
});
