// Small exports whose messages a test chooses.
import { zipOf } from './seed';

/** A Slack message, at a time in March 2026 unless the month is given. */
export const slackSaid = (when: string, user: string, text: string, more = {}) => ({
  type: 'message',
  user,
  text,
  ts: `${Date.parse(`2026-${when.length > 8 ? '' : '03-'}${when}:00Z`) / 1000}.000100`,
  ...more,
});

export function slackExport(messages, names = { U1: 'Ann Lee', U2: 'Bo Berg' }) {
  const days = {};
  for (const message of messages)
    (days[`kiln/${new Date(message.ts * 1000).toISOString().slice(0, 10)}.json`] ??= []).push(message);
  return zipOf({
    'users.json': JSON.stringify(
      Object.entries(names).map(([id, real_name]) => ({ id, name: id, profile: { real_name } })),
    ),
    'channels.json': JSON.stringify([{ id: 'C1', name: 'kiln' }]),
    ...Object.fromEntries(Object.entries(days).map(([path, some]) => [path, JSON.stringify(some)])),
  });
}

/** One thread. Each mail is its day in March 2026, its sender and its text. */
export const mailbox = (mails) =>
  mails
    .map(
      ([day, from, text]) =>
        `From ${from}@example.org Mon Mar ${day} 10:00:00 2026\nFrom: ${from} <${from}@example.org>\nSubject: Kiln hire\n` +
        `Date: ${day} Mar 2026 10:00:00 +0000\nMessage-ID: <m${day}@example.org>\n` +
        `${day > 1 ? 'References: <m1@example.org>\n' : ''}\n${text}\n`,
    )
    .join('\n');

export const MARCH = [
  slackSaid('02T12:00', 'U1', 'Gate code is 4471'),
  slackSaid('02T12:01', 'U2', 'ok'),
  slackSaid('20T12:00', 'U1', 'Glaze order placed'),
  slackSaid('20T12:01', 'U1', 'ok'),
];

/** What the vault in `test/released/imported.json` was seeded from. */
export const RELEASED_SOURCE = {
  'Slack export Mar 1 2026.zip': slackExport(MARCH),
  'mail.mbox': mailbox([
    [1, 'ann', 'Is the kiln free in May?'],
    [2, 'bo', 'From the ninth.'],
  ]),
  'Report.md': 'Sales: ![[chart.png]]\n',
  'chart.png': 'first chart',
  'Plan.md': 'Fire on Monday and unload on Wednesday.\n',
  'Prices.md': 'A mug is 12 and a bowl is 18.\n',
};
