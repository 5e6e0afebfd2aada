import { Inbox } from '../../features/inbox/inbox';
import type { ChangeSummary } from '../../model/change-set';
import type { FilingChoice, InboxItem } from '../../model/inbox';
import type { Job } from '../../model/job';
import type { Session } from '../session';

/** Suggesting folders for what is in the inbox, and filing it. */
export class InboxCalls {
  private readonly inbox: Inbox;

  constructor(private readonly session: Session) {
    this.inbox = new Inbox(session.context);
  }

  /** What waits for the user, without the `busy` paths. It writes no note. */
  async inboxItems(busy: string[], job: Job): Promise<InboxItem[]> {
    return (await this.inbox.judge(busy, job)).filter(({ quiet }) => !quiet).map(({ item }) => item);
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
