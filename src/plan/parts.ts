import type { Cluster } from '../model/cluster';
import type { Plan } from '../model/plan';
import { folderOf, isWithin } from '../notes/paths';
import { withClusters } from './draft';
import { groupById } from './edits';

/** Replaces a group with its parts, whose members count through `paths`. They keep its type, and its place among the folders. */
export function withParts(plan: Plan, id: string, paths: string[], parts: Cluster[]): Plan {
  if (parts.length < 2) return plan;
  const { type, folder } = groupById(plan, id);
  if (type === 'unclassified') return withClusters(plan, paths, parts);
  const root = plan.roots[type];
  const parents = isWithin(folder, root)
    ? folderOf(folder.slice(root.length + 1))
        .split('/')
        .filter(Boolean)
    : [];
  return withClusters(
    plan,
    paths,
    parts.map((part) => ({ ...part, type, parents })),
    plan.inPlace?.folders.filter((each) => each !== folder),
  );
}
