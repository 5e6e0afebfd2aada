import type { GroupType } from '../../model/plan';

/** What the plan modal's main pane shows. */
export type Page =
  /** A picture of the groups under a folder, or of the whole plan for `''`. */
  | { kind: 'overview'; folder: string }
  | { kind: 'group'; id: string }
  | { kind: 'left-out' }
  /** What reorganising does with each note. */
  | { kind: 'collisions' }
  | { kind: 'suggestions' }
  /** The notes that should follow the last edit. */
  | { kind: 'offer' }
  | { kind: 'edits' }
  | { kind: 'search'; query: string };

export const OVERVIEW: Page = { kind: 'overview', folder: '' };

export const CHOOSABLE_TYPES: GroupType[] = ['project', 'meeting', 'reference'];

export const TYPES: Record<GroupType, { name: string; icon: string }> = {
  project: { name: 'Project', icon: 'briefcase' },
  meeting: { name: 'Meetings', icon: 'users' },
  reference: { name: 'Reference', icon: 'book-open' },
  unclassified: { name: 'Fits nowhere yet', icon: 'inbox' },
};
