import * as z from 'zod/mini';
import { placeForAnything } from '../../grouping/outline/rest';
import type { Wanted } from '../../model/outline';
import type { Plan } from '../../model/plan';
import { folderFault } from '../../notes/names';
import { foldersAbove, isWithin, joinPath, nameOf, pathKey } from '../../notes/paths';
import { belowRoot } from '../../plan/groups';
import { ROOTED_TYPES, typeUnderRoot } from '../../plan/roots';
import { labelFrom, sentenceFrom, typeFrom, type FolderType } from './labels';
import type { View } from './view';

/** No new folder lies deeper under its root, or under the user's folder that holds it. */
const DEEPEST = 3;

export const proposedFolder = z.object({ path: z.string(), type: z.string(), about: z.string() });
export type ProposedFolder = z.infer<typeof proposedFolder>;

export interface TreeFolder {
  /** The user's folder that it is or lies in. Without one it lies under its type's root. */
  base?: string;
  /** The model's names below that. A folder of the user's own has none, and is never renamed or merged. */
  names: string[];
  type: FolderType;
  about: string;
}

/** The folders that a model may file into. It only suggests names: every path is built and checked here. */
export class Tree {
  readonly folders: TreeFolder[] = [];
  private readonly theirs: Map<string, string>;
  private readonly taken: Set<string>;
  /** The user's outline. New folders go only where that has a star. */
  private readonly outline: Wanted | null;

  constructor(
    private readonly plan: Plan,
    view: View,
    { folders, wanted }: { folders: string[]; wanted: Wanted | null },
  ) {
    this.outline = wanted?.implied === false ? wanted : null;
    const named = [...(this.outline ? [] : view.folders), ...view.own.map(({ folder }) => folder)];
    this.theirs = new Map(named.map((folder) => [pathKey(folder), folder]));
    this.taken = new Set([...folders, ...Object.values(plan.roots)].map(pathKey));
    for (const { folder, type, wanted: asked, keywords } of view.own) {
      const about = asked ? keywords.join(', ') : '';
      this.folders.push({ base: folder, names: [], type: type === 'unclassified' ? 'reference' : type, about });
    }
  }

  /** Whether the model may add folders at all. */
  get isOpen(): boolean {
    return this.outline?.folders.some(({ open }) => open) ?? true;
  }

  /** Where the user's outline lets it add them. */
  get stars(): string[] | undefined {
    return this.outline?.folders.filter(({ open }) => open).map(({ folder }) => folder || '/');
  }

  /** As the model is shown it, which is without a root. */
  nameOf({ base, names }: TreeFolder): string {
    return joinPath(base ?? '', ...names);
  }

  pathOf({ base, names, type }: TreeFolder): string {
    return joinPath(base ?? this.plan.roots[type], ...names);
  }

  /** The folder that the model means, which is added if it is new. Null if there can be no such folder. */
  add({ path, type, about }: ProposedFolder): TreeFolder | null {
    const folder = this.resolve(path.replaceAll('\\', '/').replace(/^\/+|\/+$/g, ''), typeFrom(type) ?? 'reference');
    if (!folder) return null;
    const known = this.folders.find((each) => pathKey(this.nameOf(each)) === pathKey(this.nameOf(folder)));
    if (!known && folder.names.length > 0 && !this.isFree(folder)) return null;
    const kept = known ?? folder;
    if (!known) this.folders.push(folder);
    kept.about ||= sentenceFrom(about);
    return kept;
  }

  /** Takes its sub-folders along. False if the folder is the user's, or the name is of no use or taken. */
  rename(folder: TreeFolder, given: string): boolean {
    const [name, depth] = [labelFrom(nameOf(given)), folder.names.length - 1];
    if (name === null || depth < 0) return false;
    const branch = this.folders.filter(
      (each) => each.base === folder.base && isWithin(this.nameOf(each), this.nameOf(folder)),
    );
    const renamed = branch.map((each) => ({
      ...each,
      names: each.names.map((old, at) => (at === depth ? name : old)),
    }));
    const path = this.nameOf(renamed[branch.indexOf(folder)]);
    const clashes = this.folders.some((each) => !branch.includes(each) && isWithin(this.nameOf(each), path));
    if (clashes || !renamed.every((each) => this.isFree(each))) return false;
    branch.forEach((each, at) => (each.names = renamed[at].names));
    return true;
  }

  /** No folder of the vault that the model was not shown, such as a private one, may be reached by guessing its name. */
  private isFree(folder: TreeFolder): boolean {
    const path = this.pathOf(folder);
    const made = [...foldersAbove(path), path].slice(-folder.names.length);
    const inInbox = isWithin(path, this.plan.roots.unclassified) && folder.base !== undefined;
    return !folderFault(path) && !inInbox && made.every((each) => !this.taken.has(pathKey(each)));
  }

  private resolve(given: string, said: FolderType): TreeFolder | null {
    const { roots } = this.plan;
    const rooted = ROOTED_TYPES.find(
      (each) => roots[each] !== '' && pathKey(given).startsWith(`${pathKey(roots[each])}/`),
    );
    const bare = rooted ? belowRoot(given, roots[rooted]) : given;
    // The user's folder may be given with its root or without.
    const spellings = [given, ...ROOTED_TYPES.map((type) => joinPath(roots[type], bare))];
    for (const path of spellings) {
      const base = [path, ...foldersAbove(path).reverse()].map((each) => this.theirs.get(pathKey(each))).find(Boolean);
      if (base !== undefined) return this.inside(base, path.split('/').slice(base.split('/').length), said);
    }
    const names = bare.split('/').flatMap((name) => labelFrom(name) ?? []);
    if (names.length === 0 || pathKey(names[0]) === pathKey(nameOf(roots.unclassified))) return null;
    // Each type has its own root, so a sub-folder takes the type of its top folder.
    const kin = this.folders.find((each) => each.names.length > 0 && pathKey(each.names[0]) === pathKey(names[0]));
    const type = kin?.type ?? said;
    const below = [kin?.names[0] ?? names[0], ...names.slice(1)].slice(-DEEPEST);
    if (!this.outline) return { names: below, type, about: '' };
    const star =
      this.outline.folders.find(({ open, holds }) => open && holds === type) ?? placeForAnything(this.outline);
    return star ? { base: star.folder, names: below, type, about: '' } : null;
  }

  private inside(base: string, rest: string[], said: FolderType): TreeFolder | null {
    const names = rest.flatMap((name) => labelFrom(name) ?? []).slice(-DEEPEST);
    const closed =
      this.outline && !this.outline.folders.some(({ open, folder }) => open && pathKey(folder) === pathKey(base));
    if (names.length > 0 && closed) return null;
    // A folder of the user's does not become a project on the model's word.
    const type =
      typeUnderRoot(base, this.plan.roots) ?? (names.length === 0 && said === 'project' ? 'reference' : said);
    return { base, names, type: type === 'unclassified' ? 'reference' : type, about: '' };
  }
}
