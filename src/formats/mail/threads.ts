import { groupBy } from '../../text/group-by';
import { compareText } from '../../text/wording';
import type { Message } from './message';

export interface MailThread {
  /** The same in a later export, also when the thread has grown. */
  id: string;
  /** Oldest first. */
  messages: Message[];
}

const byDate = (a: Message, b: Message): number =>
  (a.sent ?? Number.MAX_SAFE_INTEGER) - (b.sent ?? Number.MAX_SAFE_INTEGER) ||
  a.answers.length - b.answers.length ||
  compareText(a.hash, b.hash);

/** Messages belong together if the service says so, or else if a chain of replies joins them, even through missing ones. */
export function threadsOf(messages: Message[]): MailThread[] {
  const parents = new Map<string, string>();
  const rootOf = (id: string): string => {
    const path: string[] = [];
    let root = id;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) {
      path.push(root);
      root = parent;
    }
    for (const step of path) parents.set(step, root);
    return root;
  };
  for (const { id, answers } of messages.filter((message) => !message.thread)) {
    for (const answered of answers) {
      if (rootOf(id) !== rootOf(answered)) parents.set(rootOf(id), rootOf(answered));
    }
  }
  return Array.from(groupBy(messages, (message) => message.thread ?? `<${rootOf(message.id)}>`).values(), (group) => {
    const [first] = group.sort(byDate);
    return { id: first.thread ?? first.answers.at(0) ?? first.id, messages: group };
  });
}
