import type { Cluster } from '../model/cluster';
import type { Plan } from '../model/plan';
import { folderOf, isWithin } from '../notes/paths';
import { withClusters } from './draft';
import { groupById } from './edits';
import { belowRoot } from './groups';
import { nestingOf } from './nesting';

/**
 * Replaces a group with its parts, whose members count through `paths`. They keep its type and its place among the
 * folders, or join its sub-folders if it has some or the user asked for it.
 */
export function withParts(plan: Plan, id: string, paths: string[], parts: Cluster[]): Plan {
  if (parts.length < 2) return plan;
  const group = groupById(plan, id);
  const { type, folder } = group;
  if (type === 'unclassified') return withClusters(plan, paths, parts);
  const root = plan.roots[type];
  const place = nestingOf(plan).childrenOf(group).length > 0 || group.wanted ? folder : folderOf(folder);
  // A folder that lies outside its root keeps its place too.
  const roots = isWithin(place, root) ? plan.roots : { ...plan.roots, [type]: '' };
  const parents = belowRoot(place, roots[type]).split('/').filter(Boolean);
  const divided = withClusters(
    { ...plan, roots },
    paths,
    parts.map((part) => ({ ...part, type, parents })),
    plan.inPlace?.folders.filter((each) => each !== folder),
  );
  return { ...divided, roots: plan.roots };
}
