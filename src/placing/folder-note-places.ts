import type { Templates } from '../folder-notes';
import type { Group } from '../model/plan';
import { safeFolderName, type FreePaths } from '../notes/names';
import { folderOf, foldersAbove, isWithin, nameOf, pathKey, stemOf } from '../notes/paths';
import { isGenerated, provenanceIn } from '../notes/provenance';
import type { VaultText } from '../notes/vault-scan';
import { BY_USER, isPeriod, newGroup } from '../plan/groups';
import { groupBy } from '../text/group-by';
import type { ImportState } from './import-state';
import { loadProfileGuide } from './profile-guide';
import type { UserEdits } from './user-edits';

type Kind = keyof Templates;

/** A note that Seedbed writes about a folder. */
export interface FolderNotePlace {
  group: Group;
  /** The group's label, with its series if it is a year. */
  title: string;
  kind: Kind;
  path: string;
  /** Seedbed's own earlier version, which the user has not edited. */
  replaces?: VaultText;
}

const PROJECT_NOTES: [Kind, string][] = [
  ['prd', 'PRD'],
  ['context', 'Context'],
  ['updates', 'Updates'],
];
/** A parent of such a name holds projects, and is not one. */
const HOLDS_PROJECTS = /^\P{L}*(?:projects|clients|customers|engagements|work|personal|active|archived?|)$/iu;
/** The ledger's source for notes that come from no source file. */
export const GENERATED = '';

export type VaultState = Pick<ImportState, 'context' | 'vault' | 'ledger'>;

export const isFolderNote = (note: VaultText): boolean => isGenerated(note.frontmatter.properties);

export const kindOf = (path: string): Kind => PROJECT_NOTES.find(([, name]) => name === stemOf(path))?.[0] ?? 'index';

const originOf = ({ frontmatter }: VaultText): string[] =>
  provenanceIn(frontmatter.properties)?.generated_from.split('/') ?? [];

/** The true name of a folder note's folder, unless the user has renamed that since. */
export function labelOf(note: VaultText): string {
  const [label, name] = [originOf(note).slice(1).join('/'), nameOf(folderOf(note.path))];
  return safeFolderName(label) === name ? label : name;
}

/** Leaves out the user's own folders: those with notes but no folder note. Adding a note there must not add an index. */
export function withoutUsersFolders(groups: Iterable<Group>, { vault, links }: ImportState): Group[] {
  const folders = groupBy(
    [...vault.texts.values()].filter(({ path }) => !links.holds(path)),
    ({ path }) => pathKey(folderOf(path)),
  );
  return [...groups].filter(({ folder }) => folders.get(pathKey(folder))?.some(isFolderNote) ?? true);
}

/** What the vault has in each folder, and which folders are the roots. */
class VaultFolders {
  private readonly notes: Map<string, VaultText[]>;
  private readonly existing: Set<string>;
  private readonly roots: string[];

  constructor({ vault, context: { settings } }: VaultState) {
    this.notes = groupBy([...vault.texts.values()], ({ path }) => pathKey(folderOf(path)));
    this.existing = new Set(vault.folders.map(pathKey));
    this.roots = [settings.projectsFolder, settings.meetingsFolder, settings.referencesFolder, settings.inboxFolder];
  }

  has = (folder: string): boolean => this.existing.has(pathKey(folder));
  notesIn = (folder: string): VaultText[] => this.notes.get(pathKey(folder)) ?? [];
  about = (folder: string): VaultText[] => this.notesIn(folder).filter(isFolderNote);
  hasPrd = (folder: string): boolean => this.notesIn(folder).some(({ path }) => kindOf(path) === 'prd');
  inRoot = (folder: string): boolean => this.roots.some((root) => isWithin(folder, root));

  /** The outermost first. A root is nobody's parent. */
  parentsOf(folder: string): string[] {
    return foldersAbove(folder).filter((above) => !this.roots.some((root) => isWithin(root, above)));
  }

  /** `Choir 2021` for a year, and any other label as it is. */
  titleOf({ label, folder }: Group): string {
    const [names, parents] = [[label], this.parentsOf(folder)];
    while (isPeriod(names[0]) && parents.length > 0) names.unshift(nameOf(parents.pop() ?? ''));
    return names.join(' ');
  }
}

/** A group for a folder that only has something new below it. Its notes keep the name and tags that they have. */
function parentGroup(folder: string, child: Group, folders: VaultFolders, { context }: VaultState): Group {
  const { projectsFolder, meetingsFolder } = context.settings;
  const earlier = folders.about(folder).at(0);
  const isProject = folders.has(folder)
    ? folders.hasPrd(folder)
    : child.type === 'project' && isWithin(folder, projectsFolder) && !HOLDS_PROJECTS.test(nameOf(folder));
  const tags = [earlier?.frontmatter.properties.tags].flat().filter((tag) => typeof tag === 'string');
  const meets = earlier ? tags.some((tag) => tag.startsWith('meeting/')) : child.type === 'meeting';
  const type = isProject ? 'project' : meets || isWithin(folder, meetingsFolder) ? 'meeting' : 'reference';
  const group = newGroup('parent', earlier ? labelOf(earlier) : nameOf(folder), type, folder);
  return { ...group, rationale: '', ...(tags.length > 0 && { tags }) };
}

/**
 * The notes about these groups' folders, and about the folders above them, which list their sub-folders. A note that the
 * user wrote, edited or deleted is never replaced or brought back.
 */
export async function placeFolderNotes(
  given: Iterable<Group>,
  free: FreePaths,
  state: VaultState,
  edits: UserEdits,
): Promise<FolderNotePlace[]> {
  const folders = new VaultFolders(state);
  const groups = new Map(Array.from(given, (group) => [pathKey(group.folder), group]));
  const asked = new Set(groups.values());
  const parents = new Set<string>();
  for (const group of asked) {
    for (const above of folders.parentsOf(group.folder)) {
      parents.add(pathKey(above));
      if (!groups.has(pathKey(above))) groups.set(pathKey(above), parentGroup(above, group, folders, state));
    }
  }
  const written = new Set(
    state.ledger.flatMap(({ source, target }) =>
      source === GENERATED ? `${kindOf(target)} ${pathKey(folderOf(target))}` : [],
    ),
  );
  const stems = new Set([...state.vault.texts.keys()].map((path) => pathKey(stemOf(path))));
  const namesakes = groupBy([...groups.values()], ({ folder }) => pathKey(nameOf(folder)));
  const { guide } = await loadProfileGuide(state.context);
  const named = new Set(guide?.projects.map(({ name }) => pathKey(name)));
  const places: FolderNotePlace[] = [];

  async function place(group: Group, kind: Kind, names: string[], mayBeNew: boolean): Promise<void> {
    const title = folders.titleOf(group);
    // An index keeps its name when the user renames its folder.
    const replaces = folders.about(group.folder).find(({ path }) => kindOf(path) === kind);
    if (replaces) {
      // A group's id differs from plan to plan, which is no reason to rewrite a note.
      const same = { ...group, id: originOf(replaces)[0] };
      if (await edits.originOf(replaces)) places.push({ group: same, title, kind, path: replaces.path, replaces });
    } else if (mayBeNew && !(written.has(`${kind} ${pathKey(group.folder)}`) && folders.has(group.folder))) {
      const name = names.find((each) => !free.isTaken(free.wished(group.folder, each, 'md')));
      if (name) places.push({ group, title, kind, path: free.claim(group.folder, name, 'md') });
    }
  }

  function indexNames(group: Group): string[] {
    const own = nameOf(group.folder);
    const parent = folders.parentsOf(group.folder).at(-1);
    const shared = (namesakes.get(pathKey(own))?.length ?? 0) > 1 || stems.has(pathKey(own));
    const name = isPeriod(own) ? folders.titleOf(group) : parent && shared ? `${own} (${nameOf(parent)})` : own;
    // An index with the name of an existing note would force an edit to every link to that note.
    return stems.has(pathKey(name)) ? [`${name} index`] : [name, `${name} index`];
  }

  function isProject(group: Group): boolean {
    if (group.type !== 'project') return false;
    const kinds = folders.about(group.folder).map(({ path }) => kindOf(path));
    if (kinds.length > 0) return kinds.some((kind) => kind !== 'index');
    if (named.has(pathKey(group.label)) || Object.values(BY_USER).includes(group.rationale)) return true;
    return !folders.parentsOf(group.folder).some((above) => groups.get(pathKey(above))?.type === 'project');
  }

  for (const [key, group] of groups) {
    const { folder } = group;
    const mayBeNew = asked.has(group) || !folders.has(folder);
    const project = isProject(group);
    if (project) for (const [kind, name] of PROJECT_NOTES) await place(group, kind, [name], mayBeNew);
    if (project && !parents.has(key) && !folders.about(folder).some(({ path }) => kindOf(path) === 'index')) continue;
    // A parent that the user made and filled gets no index.
    const isOurs = folders.about(folder).length > 0 || (folders.inRoot(folder) && folders.notesIn(folder).length === 0);
    await place(group, 'index', indexNames(group), mayBeNew || isOurs);
  }
  return places;
}
