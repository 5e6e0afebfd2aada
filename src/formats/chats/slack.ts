import { Problem } from '../../model/problem';
import { folderOf, nameOf } from '../../notes/paths';
import { hashOf } from '../../text/bytes';
import type { Draft, Format, Reading, Tools } from '../format';
import type { InputFile } from '../input-file';
import { linkTo } from '../links';
import { inline } from '../plain-lines';
import { jsonIn } from '../../text/json';
import { opensWithKeys } from './conversation';
import { mrkdwnAsMarkdown, type Names } from './mrkdwn';
import { messagesIn, threadsOf, unreadIn, type SlackThread } from './slack-messages';
import { periodNotes } from './slack-note';
import {
  CHANNEL_LISTS,
  DAY_FILE,
  USER_LISTS,
  threadsByMonth,
  workspaceAt,
  type Channel,
  type Workspace,
} from './slack-workspace';

const REASONS = new Map([
  ...USER_LISTS.map((name) => [name, 'It lists the people, whose names are in the notes.'] as const),
  ...CHANNEL_LISTS.map((name) => [name, 'It lists conversations that have no messages in this export.'] as const),
  ['integration_logs.json', 'It records changes to apps, and holds no messages.'],
]);

const partId = (channel: Channel, month: string): string => `${channel.id} ${month}`;

/** A mention of a channel leads to its note for that month, or else its latest one before, or else its first. */
async function namesFor(threads: SlackThread[], month: string, workspace: Workspace, tools: Tools): Promise<Names> {
  const paths = new Map<string, string>();
  for (const id of new Set(JSON.stringify(threads).match(/<#[A-Z\d]+/g))) {
    const channel = workspace.channels.get(id.slice(2));
    if (!channel) continue;
    channel.months ??= threadsByMonth(channel, () => tools.pause()).then((months) => [...months.keys()]);
    const months = await channel.months;
    const nearest = months.filter((other) => other <= month).at(-1) ?? months.at(0);
    if (nearest) paths.set(channel.id, `${channel.list}/${partId(channel, nearest)}`);
  }
  return {
    user: (id) => workspace.users.get(id),
    channel(id, label) {
      const [name, path] = [`#${workspace.channels.get(id)?.name ?? (label || id)}`, paths.get(id)];
      return path ? linkTo(path, name) : inline(name);
    },
  };
}

async function channelNotes(channel: Channel, workspace: Workspace, tools: Tools): Promise<Draft[]> {
  const notes: Draft[] = [];
  for (const [month, all] of await threadsByMonth(channel, () => tools.pause())) {
    await tools.pause();
    const names = await namesFor(all, month, workspace, tools);
    const purpose = channel.purpose && mrkdwnAsMarkdown(channel.purpose.replace(/\s+|`{3}/g, ' '), names);
    for (const [at, { note, threads }] of periodNotes(channel.name, month, all, names, { purpose }).entries()) {
      const said = threads.flatMap(({ first, replies }) => [first, ...replies]).map(({ ts, text }) => [ts, text]);
      notes.push({
        ...note,
        shelf: channel.isDirect ? 'Direct messages' : channel.name,
        part: {
          id: partId(channel, month) + (at > 0 ? ` ${at + 1}` : ''),
          content: await hashOf(JSON.stringify([channel.id, said])),
        },
      });
    }
  }
  return notes;
}

async function readList(file: InputFile, tools: Tools): Promise<Reading | null> {
  const workspace = await workspaceAt(folderOf(file.path), file.neighbours);
  if (workspace.covered.size === 0) return null;
  if (jsonIn(await file.text()) === undefined)
    throw new Problem('It is cut off or damaged. Download the export again.');
  const notes: Draft[][] = [];
  for (const channel of workspace.channels.values()) {
    if (channel.list === file.path) notes.push(await channelNotes(channel, workspace, tools));
  }
  return { notes: notes.flat(), ignored: notes.some((some) => some.length > 0) ? undefined : REASONS.get(file.name) };
}

/** A day that no list accounts for, as when it is converted alone, is a note by itself. */
async function readDay(file: InputFile, tools: Tools): Promise<Reading | null> {
  const workspace = await workspaceAt(folderOf(folderOf(file.path)), file.neighbours);
  const isCovered = workspace.covered.has(file.path);
  if (!isCovered && !hasMessages(file)) return null;
  const json = jsonIn(await file.text());
  const messages = messagesIn(json);
  if (json === undefined || (isCovered && !messages))
    throw new Problem('It is cut off or damaged, so its messages are in no note.');
  if (!messages) return null;
  const skipped = unreadIn(json).map((reason) => ({ name: 'Not shown', outcome: 'ignored' as const, reason }));
  if (messages.length === 0)
    return { notes: [], skipped, ignored: 'It holds no messages, apart from notices such as who joined or left.' };
  if (isCovered) return { notes: [], skipped, ignored: 'Its messages are in the note for their channel and month.' };
  const threads = threadsOf(messages);
  const names = await namesFor(threads, file.stem.slice(0, 7), workspace, tools);
  const notes = periodNotes(nameOf(folderOf(file.path)) || 'Slack', file.stem, threads, names).map(({ note }) => note);
  return { notes, skipped };
}

const hasMessages = (file: InputFile): boolean =>
  opensWithKeys(file, [/"type"\s*:\s*"message"/, /"ts"\s*:\s*"\d{9,10}\.\d{6}"/]);

/** The lists of channels give the notes, as a month's note draws on many day files. */
export const slack: Format = {
  name: 'slack',
  label: 'Slack export',
  extensions: ['json'],
  recognises: (file) => REASONS.has(file.name) || DAY_FILE.test(file.name) || hasMessages(file),
  read: (file, tools) => (REASONS.has(file.name) ? readList(file, tools) : readDay(file, tools)),
};
