import type { Profile } from '../../../model/profile';
import { defaultSettings, type Settings } from '../../../model/settings';
import { plainName } from '../../../notes/left-alone';
import { foldersAbove, joinPath, nameOf, pathKey } from '../../../notes/paths';
import { ROOT_NAMES } from '../../../notes/root-names';

export const ROOTS = ['projectsFolder', 'meetingsFolder', 'referencesFolder', 'inboxFolder'] as const;
export type Roots = Pick<Settings, (typeof ROOTS)[number]>;

/** The vault's folders, as far as a set-up cares. */
export interface Ground {
  /** Whether a file of the user's is in it, at any depth. Untouched notes of an earlier set-up do not count. */
  isUsed(folder: string): boolean;
  has: (path: string) => boolean;
  /** The user's folders that may take notes, outermost first. */
  open: string[];
  /** Its folder for finished things, if it has one. */
  archive?: string;
}

const SHARED = { projectsFolder: 'Projects', meetingsFolder: 'Meetings', inboxFolder: 'Inbox' };
const METHODS: Record<NonNullable<Profile['method']>, Roots> = {
  projects: { ...SHARED, referencesFolder: 'References' },
  para: { ...SHARED, meetingsFolder: 'Areas/Meetings', referencesFolder: 'Resources' },
  topics: { ...SHARED, referencesFolder: 'Topics' },
};

const NAMES: Record<keyof Roots, RegExp[]> = {
  projectsFolder: ROOT_NAMES.project,
  meetingsFolder: ROOT_NAMES.meeting,
  referencesFolder: ROOT_NAMES.reference,
  inboxFolder: ROOT_NAMES.unclassified,
};

/** A folder deeper than this belongs to one project or subject, and is no root. */
const DEEPEST = 1;

function ownFolder(key: keyof Roots, { folders }: Profile, { open }: Ground): string | undefined {
  const confirmed = new Set(folders.map(pathKey));
  const candidates = open.filter((folder) => {
    const above = foldersAbove(folder);
    const inProject = above.some((each) => NAMES.projectsFolder.some((name) => name.test(plainName(each))));
    return above.length <= DEEPEST && !inProject && confirmed.has(pathKey(folder));
  });
  return NAMES[key].flatMap((name) => candidates.filter((folder) => name.test(plainName(nameOf(folder))))).at(0);
}

/** `Areas/Meetings` as `2 Areas/Meetings`, in a vault that numbers its folders. */
export function inOwnFolders(path: string, { open }: Ground): string {
  const [top, ...rest] = path.split('/');
  return joinPath(open.find((folder) => plainName(folder) === top.toLowerCase()) ?? top, ...rest);
}

/** A root stays where it holds notes, and where the user named it in the settings. */
export function rootsFor(profile: Profile, settings: Settings, ground: Ground): Roots {
  function rootFor(key: keyof Roots): string {
    const current = settings[key];
    const isOurs = [defaultSettings(), ...Object.values(METHODS)].some((roots) => roots[key] === current);
    if (profile.optOuts.includes('vault') || ground.isUsed(current) || !isOurs) return current;
    return (
      ownFolder(key, profile, ground) ?? (profile.method ? inOwnFolders(METHODS[profile.method][key], ground) : current)
    );
  }
  return Object.fromEntries(ROOTS.map((key) => [key, rootFor(key)])) as Roots;
}
