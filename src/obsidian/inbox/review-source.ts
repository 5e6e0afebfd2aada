import type { InboxItem } from '../../model/inbox';
import { Problem } from '../../model/problem';
import { compareNames } from '../../text/wording';
import type { ReviewItem, ReviewSource } from '../review/sources';
import { fileChosen } from './filing';
import { inboxOf } from './watch';

function reviewItemOf({ path, title, sure, reason, becomes, fault, ...filing }: InboxItem): ReviewItem {
  const detail = [fault, reason !== fault && reason, becomes && `Becomes: ${becomes}`].filter(Boolean).join('\n');
  return { id: path, path, title, detail, sure, acceptLabel: filing.folder === null ? '' : 'File', filing };
}

export const inboxSuggestions: ReviewSource = {
  heading: 'Inbox',
  items(host) {
    const { fault, items } = inboxOf(host);
    return fault
      ? Promise.reject(new Problem(fault))
      : Promise.resolve(items.map(reviewItemOf).sort((a, b) => compareNames(a.title, b.title)));
  },
  accept(host, items) {
    const choices = items.flatMap(({ id, filing }) => (filing?.folder ? [{ path: id, folder: filing.folder }] : []));
    inboxOf(host).leaving(choices.map(({ path }) => path));
    return fileChosen(host, choices);
  },
  async dismiss(host, items) {
    await host.engine.dismissInbox(items.map(({ id }) => id));
    await inboxOf(host).look();
  },
};
