import type { Group, Plan, Roots } from '../model/plan';
import { folderOf, isWithin, joinPath, nameOf, pathHash, pathKey } from '../notes/paths';
import { compareNames } from '../text/wording';
import { goesToInbox, newGroup, relocated } from './groups';

type Folders = Pick<Plan, 'groups' | 'roots'>;

/** A root, or a folder around one, is nobody's parent. */
export const canBeParent = (folder: string, roots: Roots): boolean =>
  !Object.values(roots).some((root) => isWithin(root, folder));

/** The same in every plan, so that a parent is still itself once it is given notes. */
function idFor(folder: string, taken: ReadonlyMap<string, unknown>): string {
  let hash = pathHash(pathKey(folder));
  while (taken.has(`f${hash.toString(36)}`)) hash++;
  return `f${hash.toString(36)}`;
}

/**
 * A plan's groups as a tree, which follows from their folders alone. A parent with no notes of its own is bare: the
 * plan does not store it, and it has a stand-in here.
 */
export class Nesting {
  /** The plan's groups, then the bare parents. */
  readonly all: Group[];
  readonly bare = new Set<Group>();
  private readonly byId: Map<string, Group>;
  private readonly byFolder: Map<string, Group>;
  private readonly parents = new Map<string, Group | undefined>();
  private readonly children = new Map<string | undefined, Group[]>();

  constructor({ groups, roots }: Folders) {
    this.all = [...groups];
    this.byId = new Map(groups.map((group) => [group.id, group]));
    this.byFolder = new Map(groups.map((group) => [pathKey(group.folder), group]));
    // The list grows as bare parents are found, and they get their turn.
    for (const group of this.all) {
      const above = folderOf(group.folder);
      const nested = !goesToInbox(group, roots) && canBeParent(above, roots);
      const parent = nested ? (this.at(above) ?? this.standIn(above, group)) : undefined;
      this.parents.set(group.id, parent);
      const siblings = this.children.get(parent?.id) ?? [];
      siblings.push(group);
      this.children.set(parent?.id, siblings);
    }
  }

  group(id: string | null): Group | undefined {
    return id === null ? undefined : this.byId.get(id);
  }

  at(folder: string): Group | undefined {
    return this.byFolder.get(pathKey(folder));
  }

  parentOf({ id }: Group): Group | undefined {
    return this.parents.get(id);
  }

  /** The outermost first. */
  above(group: Group): Group[] {
    const parent = this.parentOf(group);
    return parent ? [...this.above(parent), parent] : [];
  }

  /** Without a parent, the top folders. */
  childrenOf(parent?: Group): Group[] {
    return this.children.get(parent?.id) ?? [];
  }

  /** The group and all that lies in it, each parent before its children. */
  branch(group: Group): Group[] {
    return [group, ...this.childrenOf(group).flatMap((child) => this.branch(child))];
  }

  /** Every folder, as a file list shows them. */
  inOrder(parent?: Group): Group[] {
    return [...this.childrenOf(parent)]
      .sort((a, b) => compareNames(a.folder, b.folder))
      .flatMap((child) => [child, ...this.inOrder(child)]);
  }

  /** `Choir/2021`, which tells a group from its namesakes under other parents. */
  nameOf(group: Group): string {
    return [...this.above(group), group].map(({ label }) => label).join('/');
  }

  private standIn(folder: string, child: Group): Group {
    const parent = {
      ...newGroup(idFor(folder, this.byId), nameOf(folder), child.type, folder),
      rationale: 'It keeps its sub-folders together.',
    };
    this.all.push(parent);
    this.bare.add(parent);
    this.byId.set(parent.id, parent);
    this.byFolder.set(pathKey(folder), parent);
    return parent;
  }
}

const known = new WeakMap<Group[], Nesting>();

export function nestingOf(plan: Folders): Nesting {
  const nesting = known.get(plan.groups) ?? new Nesting(plan);
  known.set(plan.groups, nesting);
  return nesting;
}

/** A sub-folder, once its parent has changed from `was` to `now`. */
export function carried(child: Group, was: Group, now: Group, roots: Roots): Group {
  if (was.folder === now.folder && was.type === now.type) return child;
  const folder = goesToInbox(now, roots) ? now.folder : joinPath(now.folder, nameOf(child.folder));
  return relocated(child, child.label, was.type === now.type ? child.type : now.type, folder);
}

/** Every folder by its id, after `edit` has had each from the top down. It is given one that has followed its parent. */
export function reshaped(plan: Folders, edit: (group: Group, original: Group) => Group): Map<string, Group> {
  const nesting = nestingOf(plan);
  const result = new Map<string, Group>();
  const visit = (original: Group, followed: Group): void => {
    const now = edit(followed, original);
    result.set(original.id, now);
    for (const child of nesting.childrenOf(original)) visit(child, carried(child, original, now, plan.roots));
  };
  for (const top of nesting.childrenOf()) visit(top, top);
  return result;
}

/** The plan with one folder changed, and its sub-folders taken along. */
export function withBranch(plan: Plan, changed: Group): Plan {
  const groups = reshaped(plan, (group) => (group.id === changed.id ? changed : group));
  return { ...plan, groups: plan.groups.map((group) => groups.get(group.id) ?? group) };
}
