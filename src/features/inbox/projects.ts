import type { Context } from '../../model/context';
import type { Project } from '../../model/guide';
import type { InboxItem } from '../../model/inbox';
import type { Job } from '../../model/job';
import { FreePaths, safeFolderName } from '../../notes/names';
import { isWithin, joinPath } from '../../notes/paths';
import type { VaultScan } from '../../notes/vault-scan';
import { folderSetting } from '../../plan/roots';
import { withVaultFolders, withMentions } from '../../placing/project-mentions';
import type { Arrival } from './arrivals';
import { mayGo } from './suggest';

export interface ProjectHome {
  name: string;
  folder: string;
}

/** The project of the user's that each item is clearly about, by the item's path. Its folder may be still to make. */
export async function projectHomes(
  arrivals: Arrival[],
  named: Project[],
  vault: VaultScan,
  context: Context,
  job: Job,
): Promise<Map<string, ProjectHome>> {
  const homes = new Map<string, ProjectHome>();
  if (named.length === 0) return homes;
  const { settings } = context;
  const subjects = arrivals.flatMap(({ subject }) => subject ?? []);
  const { notes } = await withMentions(subjects, await withVaultFolders(context, vault, named, job), job);
  const free = new FreePaths([], vault.folders);
  for (const { path, mentions } of notes) {
    const project = mentions?.find(({ strength }) => strength === 'clear')?.project;
    if (!project) continue;
    const { name } = project;
    const folder =
      project.folder ?? free.folder(joinPath(folderSetting(settings, 'projectsFolder'), safeFolderName(name)));
    if (mayGo(settings, path, folder)) homes.set(path, { name, folder });
  }
  return homes;
}

/** A name alone makes nothing sure, and it casts doubt on a folder outside the project that was. */
export function withProject(item: InboxItem, { name, folder }: ProjectHome): InboxItem {
  if (item.folder !== null && isWithin(item.folder, folder)) return item;
  const others = item.alternatives.filter((each) => each !== folder);
  const about = `names your project “${name}”.`;
  if (item.sure) {
    return {
      ...item,
      sure: false,
      alternatives: [folder, ...others].slice(0, 2),
      reason: `${item.reason} It also ${about}`,
    };
  }
  return {
    ...item,
    folder,
    tags: [],
    alternatives: [item.folder ?? [], others].flat().slice(0, 2),
    reason: `It ${about}`,
  };
}
