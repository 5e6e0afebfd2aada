import { Inbox } from '../../features/inbox/inbox';
import type { ChangeSummary } from '../../model/change-set';
import type { FilingChoice, InboxItem } from '../../model/inbox';
import type { Job } from '../../model/job';
import type { Session } from '../session';

/** Enter must not file a note where it does not belong, so the nearest folder becomes an alternative. */
const withoutGuess = (item: InboxItem): InboxItem => ({
  ...item,
  folder: null,
  alternatives: [item.folder ?? [], item.alternatives].flat().slice(0, 2),
  reason: 'It is not much like any folder. These are the nearest.',
});

/** Suggesting folders for what is in the inbox, and filing it. */
export class InboxCalls {
  private readonly inbox: Inbox;

  constructor(private readonly session: Session) {
    this.inbox = new Inbox(session.context);
  }

  /** What waits for the user, without the `busy` paths. A leftover waits only if the user `asked` about it. */
  async inboxItems(busy: string[], job: Job, asked: string[] = []): Promise<InboxItem[]> {
    const wanted = new Set(asked);
    return (await this.inbox.judge(busy, job))
      .filter(({ item, quiet }) => !quiet || (quiet === 'leftover' && wanted.has(item.path)))
      .map(({ item, stray }) => (stray ? withoutGuess(item) : item));
  }

  /** A hint that these paths, anywhere in the vault, were created, edited, moved or deleted. */
  inboxChanged(paths: string[]): void {
    this.inbox.changed(paths);
  }

  /** One change set for them all. A choice that no longer holds is left out, with a warning. */
  async prepareFiling(choices: FilingChoice[], unattended: boolean, job: Job): Promise<ChangeSummary> {
    const { changeSet, apply } = await this.inbox.prepare(choices, unattended, job);
    return this.session.prepare(changeSet, apply);
  }

  /** Until a file's content changes. */
  dismissInbox(paths: string[]): Promise<void> {
    return this.inbox.dismiss(paths);
  }
}
