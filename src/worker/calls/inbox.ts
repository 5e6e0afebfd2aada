import type { Session } from '../session';

export class InboxCalls {
  constructor(protected readonly session: Session) {}
}
