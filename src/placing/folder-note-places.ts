import type { Group } from '../model/plan';
import type { FreePaths } from '../notes/names';
import { folderOf, foldersAbove, isWithin, nameOf, pathKey, stemOf } from '../notes/paths';
import { isFromNewerVersion } from '../notes/provenance';
import type { VaultText } from '../notes/vault-scan';
import { BY_USER, isPeriod, newGroup } from '../plan/groups';
import { groupBy } from '../text/group-by';
import {
  GENERATED,
  HOME,
  isFolderNote,
  isListing,
  kindAt,
  kindOf,
  labelOf,
  originOf,
  PROJECT_NOTES,
  type Kind,
} from './folder-note-marks';
import type { ImportState } from './import-state';
import { loadProfileGuide } from './profile-guide';
import { hasHome, isFrontPage } from './start-pages';
import type { UserEdits } from './user-edits';

/** A note that Seedbed writes about a folder. */
export interface FolderNotePlace {
  group: Group;
  /** The group's label, with its series if it is a year. */
  title: string;
  kind: Kind;
  path: string;
  /** Seedbed's earlier version. If the user has edited that, only its lists change. */
  replaces?: VaultText;
  edited?: boolean;
}

/** The first that no note has. */
const HOME_NAMES = ['Home', 'Start here', 'Vault home'];
/** A parent of such a name holds projects, and is not one. */
const HOLDS_PROJECTS = /^\P{L}*(?:projects|clients|customers|engagements|work|personal|active|archived?|)$/iu;

export type VaultState = Pick<ImportState, 'context' | 'vault' | 'ledger'>;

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
  about = (folder: string): VaultText[] =>
    this.notesIn(folder).filter((note) => isFolderNote(note) && kindOf(note) !== 'home');
  hasPrd = (folder: string): boolean => this.notesIn(folder).some(({ path }) => kindAt(path) === 'prd');
  inRoot = (folder: string): boolean => this.roots.some((root) => isWithin(folder, root));
  isRoot = (folder: string): boolean => this.roots.some((root) => isWithin(root, folder));

  /** The outermost first, without the roots. */
  parentsOf(folder: string): string[] {
    return foldersAbove(folder).filter((above) => !this.isRoot(above));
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
  const holdsProjects = folders.isRoot(folder) || HOLDS_PROJECTS.test(nameOf(folder));
  const isProject = folders.has(folder)
    ? folders.hasPrd(folder)
    : child.type === 'project' && isWithin(folder, projectsFolder) && !holdsProjects;
  const tags = [earlier?.frontmatter.properties.tags].flat().filter((tag) => typeof tag === 'string');
  const meets = earlier ? tags.some((tag) => tag.startsWith('meeting/')) : child.type === 'meeting';
  const type = isProject ? 'project' : meets || isWithin(folder, meetingsFolder) ? 'meeting' : 'reference';
  const group = newGroup('parent', earlier ? labelOf(earlier) : nameOf(folder), type, folder);
  return { ...group, rationale: '', ...((tags.length > 0 || folders.isRoot(folder)) && { tags }) };
}

/** The group that a folder's notes were written for, as far as they show it. */
export function groupsAt(some: Iterable<string>, state: VaultState): Group[] {
  const folders = new VaultFolders(state);
  return Array.from(some, (folder) => parentGroup(folder, newGroup('', '', 'reference', folder), folders, state));
}

/**
 * The notes about these groups' folders, about the folders above them, and about the vault. A note that the user wrote
 * or deleted is never replaced or brought back.
 */
export async function placeFolderNotes(
  given: Iterable<Group>,
  free: FreePaths,
  state: VaultState,
  edits: UserEdits,
): Promise<FolderNotePlace[]> {
  const { settings } = state.context;
  const folders = new VaultFolders(state);
  const groups = new Map(Array.from(given, (group) => [pathKey(group.folder), group]));
  const asked = new Set(groups.values());
  const parents = new Set<string>();
  for (const group of asked) {
    for (const above of foldersAbove(group.folder).filter((each) => !isWithin(each, settings.inboxFolder))) {
      parents.add(pathKey(above));
      if (!groups.has(pathKey(above))) groups.set(pathKey(above), parentGroup(above, group, folders, state));
    }
  }
  const written = new Set(
    state.ledger.flatMap(({ source, target, listed }) =>
      // The set-up's instructions lie at the top too, and are no home note.
      source === GENERATED && (listed !== undefined || kindAt(target) !== 'home')
        ? `${kindAt(target)} ${pathKey(folderOf(target))}`
        : [],
    ),
  );
  const stems = new Set([...state.vault.texts.keys()].map((path) => pathKey(stemOf(path))));
  const namesakes = groupBy([...groups.values()], ({ folder }) => pathKey(nameOf(folder)));
  const { guide } = await loadProfileGuide(state.context);
  const named = new Set(guide?.projects.map(({ name }) => pathKey(name)));
  const places: FolderNotePlace[] = [];

  async function place(group: Group, kind: Kind, names: string[], mayBeNew: boolean): Promise<void> {
    if (!settings.indexNotes && (kind === 'index' || kind === 'home')) return;
    const title = folders.titleOf(group);
    // An index keeps its name when the user renames its folder.
    const earlier =
      kind === 'home' ? [...state.vault.texts.values()].filter(isFolderNote) : folders.about(group.folder);
    const replaces = earlier.find((note) => kindOf(note) === kind);
    if (replaces) {
      // A group's id differs from plan to plan, which is no reason to rewrite a note.
      const same = { ...group, id: originOf(replaces)[0] };
      const edited = !(await edits.originOf(replaces));
      if (!isFromNewerVersion(replaces.frontmatter.properties) && (!edited || isListing(kind)))
        places.push({ group: same, title, kind, path: replaces.path, replaces, edited });
    } else if (
      mayBeNew &&
      !(written.has(`${kind} ${pathKey(group.folder)}`) && (kind === 'home' || folders.has(group.folder)))
    ) {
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
    const kinds = folders.about(group.folder).map(kindOf);
    if (kinds.length > 0) return kinds.some((kind) => kind !== 'index');
    if (named.has(pathKey(group.label)) || Object.values(BY_USER).includes(group.rationale)) return true;
    return !folders.parentsOf(group.folder).some((above) => groups.get(pathKey(above))?.type === 'project');
  }

  for (const [key, group] of groups) {
    const { folder } = group;
    const mayBeNew = asked.has(group) || !folders.has(folder);
    const project = isProject(group);
    if (project) for (const [kind, name] of PROJECT_NOTES) await place(group, kind, [name], mayBeNew);
    if (project && !parents.has(key) && !folders.about(folder).some((note) => kindOf(note) === 'index')) continue;
    // A parent that the user made and filled gets no index, and nor does one that has its own front page.
    const theirs = folders.notesIn(folder);
    const isOurs = folders.isRoot(folder) ? !theirs.some(isFrontPage) : folders.inRoot(folder) && theirs.length === 0;
    await place(group, 'index', indexNames(group), mayBeNew || isOurs || folders.about(folder).length > 0);
  }
  const isNewFolder = places.some(({ replaces }) => !replaces);
  const homeNames = HOME_NAMES.filter((name) => !stems.has(pathKey(name)) && !free.hasName(`${name}.md`));
  const home = { ...newGroup(HOME, 'Home', 'reference', ''), folder: '', tags: [] };
  await place(home, 'home', homeNames, isNewFolder && !(await hasHome(state.context, state.vault)));
  return places;
}
