import type { Context } from '../../../model/context';
import type { Job } from '../../../model/job';
import type { Profile } from '../../../model/profile';
import { folderFault } from '../../../notes/names';
import { foldersAbove, pathKey } from '../../../notes/paths';
import { compareText } from '../../../text/wording';
import { openLibrary, type Library } from '../../checkup/librarian/library';
import { usableAnswers } from './answers';
import { archetypeOf, type Archetype } from './archetypes';
import { homesOf, projectsOf, type PurposeFolder, type Project } from './project-folders';
import { newPrivateFolders } from './private-folders';
import { rootsFor, type Ground } from './roots';
import { earlierNotes, type Earlier } from './seal';
import { answeredSettings, type Answered } from './settings';

/** What setting up starts from: the user's profile and settings, and the vault as it is now. */
export interface SetupState {
  /** With the settings as they will be. */
  context: Context;
  profile: Profile;
  archetype: Archetype;
  library: Library;
  earlier: Map<string, Earlier>;
  ground: Ground;
  homes: PurposeFolder[];
  projects: Project[];
}

function groundOf({ vault, whyAlone }: Library, earlier: SetupState['earlier']): Ground {
  const [used, ours] = [new Set<string>(), new Set<string>()];
  for (const path of vault.files.keys())
    for (const folder of foldersAbove(pathKey(path))) (earlier.get(pathKey(path))?.untouched ? ours : used).add(folder);
  const own = vault.folders
    .filter((folder) => (used.has(pathKey(folder)) || !ours.has(pathKey(folder))) && !folderFault(folder))
    .sort((a, b) => foldersAbove(a).length - foldersAbove(b).length || compareText(a, b));
  const why = (folder: string): string | null => whyAlone(`${folder}/-.md`);
  return {
    isUsed: (folder) => used.has(pathKey(folder)),
    has: (path) => vault.files.has(path),
    open: own.filter((folder) => !why(folder)),
    archive: own.find((folder) => !folder.includes('/') && why(folder) === 'archived'),
  };
}

/** `applied` holds the answers that the last set-up turned into settings. */
export async function surveyFor(context: Context, given: Profile, applied: Answered, job: Job): Promise<SetupState> {
  const profile = usableAnswers(given);
  const archetype = archetypeOf(profile);
  const library = await openLibrary(context, {}, job);
  const earlier = await earlierNotes(library.vault);
  const ground = groundOf(library, earlier);
  const roots = rootsFor(profile, context.settings, ground);
  const homes = homesOf(profile, archetype, roots, ground);
  const projects = projectsOf(profile, roots, ground);

  const planned = profile.freshVault && !profile.optOuts.includes('vault') ? [...homes, ...projects] : [];
  const folders = [...library.vault.folders, ...planned.map(({ folder }) => folder)];
  const already = context.settings.privateFolders;
  const privateFolders = [...already, ...newPrivateFolders(profile, already, folders)];
  const settings = { ...context.settings, ...answeredSettings(profile, applied), ...roots, privateFolders };
  return { context: { ...context, settings }, profile, archetype, library, earlier, ground, homes, projects };
}
