import type { Session } from '../session';

export class ArchitectCalls {
  constructor(protected readonly session: Session) {}
}
