import { UNCLASSIFIED, type Group, type GroupType, type Plan, type Roots } from '../model/plan';
import { Problem } from '../model/problem';
import type { Settings } from '../model/settings';
import { folderFault } from '../notes/names';
import { isWithin, joinPath, pathKey } from '../notes/paths';
import { belowRoot, goesToInbox, relocated } from './groups';
import { nestingOf, reshaped } from './nesting';

export const ROOTED_TYPES = ['project', 'meeting', 'reference'] as const;

/** A folder that a setting names. Settings can be edited by hand, so they are checked where they are used. */
export function folderSetting(
  settings: Settings,
  key: `${'projects' | 'meetings' | 'references' | 'inbox' | 'attachments' | 'reports' | 'people' | 'decisions' | 'prompts' | 'sharedPrompts'}Folder`,
): string {
  const folder = settings[key];
  const fault = folderFault(folder);
  if (fault)
    throw new Problem(
      `The setting ${key} is “${folder}”, which cannot be used: ${fault}. Change it in Seedbed’s settings.`,
    );
  return folder;
}

export function rootsOf(settings: Settings): Roots {
  const inbox = folderSetting(settings, 'inboxFolder');
  const root = (key: `${'projects' | 'meetings' | 'references'}Folder`): string =>
    settings.withoutRootFolders ? '' : folderSetting(settings, key);
  return {
    project: root('projectsFolder'),
    reference: settings.onlyProjectsGetFolders ? inbox : root('referencesFolder'),
    meeting: settings.onlyProjectsGetFolders ? inbox : root('meetingsFolder'),
    unclassified: inbox,
  };
}

/** An outline's paths are from the top of the vault. */
export const withoutRoots = (plan: Plan): Plan => ({
  ...plan,
  roots: { ...plan.roots, project: '', reference: '', meeting: '' },
});

/** The type of a folder that lies under a root which is for that type alone. */
export const typeUnderRoot = (folder: string, roots: Roots): GroupType | undefined =>
  (['project', 'meeting'] as const).find(
    (type) => roots[type] !== '' && roots[type] !== roots.reference && isWithin(folder, roots[type]),
  );

/** The root that a top folder follows. Where there were none, one that the user made stays at the top. */
function rootTypeOf(top: Group, roots: Roots): GroupType | undefined {
  if (top.wanted && roots[top.type] === '') return undefined;
  return [top.type, ...ROOTED_TYPES.filter((type) => roots[type] !== '')].find((type) =>
    isWithin(top.folder, roots[type]),
  );
}

/** The plan under other roots. A folder that the vault has stays where it is, and one whose new path is taken gets a number. */
export function withRoots(plan: Plan, roots: Roots, exists: (folder: string) => boolean): Plan {
  if (ROOTED_TYPES.every((type) => roots[type] === plan.roots[type])) return plan;
  for (const root of ROOTED_TYPES.filter((type) => roots[type] !== plan.roots[type]).map((type) => roots[type])) {
    const fault = root && (isWithin(root, roots.unclassified) ? 'it is the inbox' : folderFault(root));
    if (fault) throw new Problem(`“${root}” cannot be a folder: ${fault}.`);
  }
  const tops = nestingOf(plan).childrenOf();
  const stays = (top: Group): boolean =>
    top.id === UNCLASSIFIED || goesToInbox(top, plan.roots) || exists(top.folder) || !rootTypeOf(top, plan.roots);
  const taken = new Set([...Object.values(roots), ...tops.filter(stays).map(({ folder }) => folder)].map(pathKey));
  const moved = reshaped(plan, (group, original) => {
    const type = tops.includes(original) && !stays(original) && rootTypeOf(original, plan.roots);
    if (!type) return group;
    const wished = joinPath(roots[type], belowRoot(group.folder, plan.roots[type]));
    let ending = '';
    for (let number = 2; taken.has(pathKey(wished + ending)); number++) ending = ` ${number}`;
    taken.add(pathKey(wished + ending));
    return relocated(group, group.label + ending, group.type, wished + ending);
  });
  const groups = plan.groups.map((group) => moved.get(group.id) ?? group);
  const long = groups.find(({ folder }, at) => folder !== plan.groups[at].folder && folderFault(folder));
  if (long) throw new Problem(`“${long.folder}” cannot be a folder: ${folderFault(long.folder)}.`);
  return { ...plan, roots, groups };
}
