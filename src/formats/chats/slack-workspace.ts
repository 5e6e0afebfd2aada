import * as z from 'zod/mini';
import { joinPath, nameOf } from '../../notes/paths';
import { dayOf } from '../../text/dates';
import { groupBy } from '../../text/group-by';
import type { Neighbours, StoredFile } from '../input-file';
import { jsonOf, listOf, maybe, text } from '../lenient';
import { messagesIn, threadsOf, timeOf, type Message, type SlackThread } from './slack-messages';

export const CHANNEL_LISTS = ['channels.json', 'groups.json', 'dms.json', 'mpims.json'];
export const USER_LISTS = ['users.json', 'org_users.json'];
export const DAY_FILE = /^\d{4}-\d\d-\d\d\.json$/i;

const User = z.object({ id: z.string(), name: text, real_name: text, profile: maybe(z.object({ real_name: text })) });
const Listed = z.object({
  id: z.string().check(z.regex(/^[CDG][A-Z\d]+$/)),
  name: text,
  members: listOf(z.string()),
  purpose: maybe(z.object({ value: text })),
});

export interface Channel {
  id: string;
  /** A channel's name, or the people in a direct message. */
  name: string;
  isDirect: boolean;
  purpose: string;
  /** The path of the list that names it, whose parts its notes are. */
  list: string;
  days: StoredFile[];
  /** The months that have a note, once another channel's mention has asked for them. */
  months?: Promise<string[]>;
}

export interface Workspace {
  users: Map<string, string>;
  channels: Map<string, Channel>;
  /** The paths of the day files that the channels' notes cover. */
  covered: Set<string>;
}

async function load(root: string, neighbours: Neighbours): Promise<Workspace> {
  const users = new Map<string, string>();
  for (const list of USER_LISTS) {
    for (const user of listOf(User).parse(await jsonOf(neighbours.at(joinPath(root, list))))) {
      users.set(user.id, user.profile?.real_name || user.real_name || user.name || user.id);
    }
  }
  const channels = new Map<string, Channel>();
  for (const listName of CHANNEL_LISTS) {
    const list = neighbours.at(joinPath(root, listName));
    if (!list) continue;
    const isDirect = /dms|mpims/.test(listName);
    for (const { id, name = id, members, purpose } of listOf(Listed).parse(await jsonOf(list))) {
      const days = neighbours.in(joinPath(root, name)).filter((file) => DAY_FILE.test(nameOf(file.path)));
      const people = isDirect ? [...new Set(members)].map((member) => users.get(member) ?? member).join(', ') : '';
      const about = isDirect ? '' : (purpose?.value ?? '');
      channels.set(id, { id, name: people || name, isDirect, purpose: about, list: list.path, days });
    }
  }
  const covered = new Set([...channels.values()].flatMap((channel) => channel.days.map((day) => day.path)));
  return { users, channels, covered };
}

/** The export whose lists are in this folder. It is empty if there are none. */
export const workspaceAt = (root: string, neighbours: Neighbours): Promise<Workspace> =>
  neighbours.once(`Slack workspace in ${root}`, () => load(root, neighbours));

/** A channel's threads by the month they began in, as YYYY-MM, oldest first. A damaged day reports itself. */
export async function threadsByMonth(
  channel: Channel,
  pause: () => Promise<void>,
): Promise<Map<string, SlackThread[]>> {
  const days: Message[][] = [];
  for (const day of channel.days) {
    await pause();
    days.push(messagesIn(await jsonOf(day)) ?? []);
  }
  return groupBy(threadsOf(days.flat()), (thread) => dayOf(timeOf(thread.first)).slice(0, 7));
}
