import type { Session } from '../session';

export class LibrarianCalls {
  constructor(protected readonly session: Session) {}
}
