import type { Document } from '../model/document';
import type { Plan } from '../model/plan';
import { nameOf, pathKey } from '../notes/paths';
import { groupBy } from '../text/group-by';
import { withNotes } from './draft';
import { moveNotes } from './edits';
import { freeGroupId, newGroup } from './groups';

/** Adds the notes that came with a folder, each in the group for that folder. */
export function withHomes(start: Plan, documents: Document[]): Plan {
  let plan = start;
  for (const [key, own] of groupBy(documents, ({ home }) => pathKey(home?.folder ?? ''))) {
    const [{ home }] = own;
    if (!home) continue;
    const known = plan.groups.find(({ folder }) => pathKey(folder) === key);
    const group = known ?? {
      ...newGroup(freeGroupId(plan.groups), nameOf(home.folder), home.type, home.folder),
      rationale: 'This is the folder that you chose for them.',
    };
    plan = moveNotes(
      { ...withNotes(plan, own), groups: known ? plan.groups : [group, ...plan.groups] },
      own.map(({ path }) => path),
      group.id,
    );
  }
  return plan;
}
