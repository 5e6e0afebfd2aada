import type { Facts } from '../harvest';

/** A pulled note that the vault has, or is about to have. */
export interface Seen extends Facts {
  /** In the vault. */
  target: string;
  /** What this pull has brought for the first time. It has been said of no one yet. */
  isNew: boolean;
  /** As earlier pulls knew it. */
  before?: Facts;
}

export const KIND_HEADINGS = { document: 'Documents', meeting: 'Meetings', thread: 'Threads' } as const;
