// `released/imported.json` is a vault as version 1 of every format wrote it: an import, an edit, and a conflict.
import { expect, test } from 'vitest';
import { memoryContext } from '../../memory-vault';
import released from '../../released/imported.json';
import { mailbox, MARCH, RELEASED_SOURCE, slackExport, slackSaid } from './exports';
import { bodyOf, holding, seed } from './seed';

const source = { ...RELEASED_SOURCE, 'Prices.md': 'A mug is 14 and a bowl is 18.\n' };

test('the same folder brings nothing', async () => {
  const { changeSet, question } = await seed(memoryContext(released), source);
  expect([changeSet.changes, question]).toEqual([[], null]);
});

test('its notes are updated, its edit stays, and its messages are merged although no ids were recorded', async () => {
  const context = memoryContext(released);
  const { textOf, accounts } = await seed(context, {
    'Slack export Jun 1 2026.zip': slackExport([...MARCH.slice(2), slackSaid('28T09:00', 'U2', 'Kiln serviced')]),
    'mail.mbox': mailbox([
      [2, 'bo', 'From the ninth.'],
      [3, 'ann', 'Booked.'],
    ]),
    'Report.md': source['Report.md'],
    'chart.png': 'second chart',
    'Plan.md': `${source['Plan.md']}Glaze on Friday.\n`,
    'Prices.md': 'A mug is 15 and a bowl is 18.\n',
  });
  const outcomeOf = (path) => accounts.find((account) => account.path === path).outcome;
  expect(['Plan.md', 'Prices.md'].map(outcomeOf)).toEqual(['updated', 'conflict']);
  expect(holding(context.vault, 'Jugs are 25.')).toHaveLength(1);
  expect(bodyOf(textOf('Report.md'))).toBe('Sales: ![[chart 2.png]]\n');
  expect(bodyOf(textOf('Slack export Jun 1 2026.zip/channels.json/C1 2026-03'))).toBe(
    '## 2026-03-02\n\n**Ann Lee** 12:00\nGate code is 4471\n\n**Bo Berg** 12:01\nok\n\n' +
      '## 2026-03-20\n\n**Ann Lee** 12:00\nGlaze order placed\n\nok\n\n## 2026-03-28\n\n**Bo Berg** 09:00\nKiln serviced\n',
  );
  expect(textOf('mail.mbox/m1@example.org').match(/Is the kiln free|From the ninth|Booked/g)).toEqual([
    'Is the kiln free',
    'From the ninth',
    'Booked',
  ]);
});
