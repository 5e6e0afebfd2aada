import type { Cluster, Groupable } from '../../model/cluster';
import type { Project } from '../../model/guide';
import { safeFolderName } from '../../notes/names';
import { folderOf, foldersAbove, isWithin, nameOf, pathKey } from '../../notes/paths';
import { groupBy } from '../../text/group-by';
import { compareText } from '../../text/wording';
import { isCalled } from './folders';

/** What of a vault tells where a project is kept. */
export interface Shelves {
  /** The folders that may take notes. */
  folders: string[];
  /** The folder that new projects go in. */
  root: string;
  has: (path: string) => boolean;
}

/** The projects, each with the folder that has its name or an alias, wherever that is but inside another project. */
export function withFolders(projects: Project[], { folders, root, has }: Shelves): Project[] {
  const hasName = ({ name }: Project, folder: string): boolean =>
    pathKey(nameOf(folder)) === pathKey(safeFolderName(name));
  const isFor = (project: Project, folder: string): boolean =>
    hasName(project, folder) || isCalled(project, nameOf(folder));
  const isProject = (folder: string): boolean =>
    has(`${folder}/PRD.md`) || projects.some((each) => isFor(each, folder));
  return projects.map((project) => {
    const distance = (folder: string): number =>
      (isWithin(folder, root) ? 0 : 200) + (hasName(project, folder) ? 0 : 100) + folder.split('/').length;
    const [folder] = folders
      .filter((each) => isFor(project, each) && !isWithin(root, each))
      .filter((each) => hasName(project, each) || !projects.some((other) => hasName(other, each)))
      .filter((each) => !foldersAbove(each).some((above) => !isWithin(root, above) && isProject(above)))
      .sort((a, b) => distance(a) - distance(b) || compareText(a, b));
    return { ...project, folder };
  });
}

/** For a project whose folder has another name: the one under `root` with most notes about it, if most there are. */
export function folderAbout(about: Groupable[], filed: Groupable[], root: string): string | undefined {
  const sizes = groupBy(filed, ({ path }) => folderOf(path));
  return [...groupBy(about, ({ path }) => folderOf(path))]
    .filter(
      ([folder, { length }]) =>
        !isWithin(root, folder) && isWithin(folder, root) && 2 * length >= (sizes.get(folder)?.length ?? 0),
    )
    .sort((a, b) => b[1].length - a[1].length || compareText(a[0], b[0]))
    .at(0)?.[0];
}

/** Clusters that share a home become one, in the place of the first. */
export function withSharedHomes(clusters: Cluster[], joining: Cluster[]): Cluster[] {
  const byHome = new Map(joining.map((cluster) => [cluster.home, cluster]));
  const joined = clusters.map((cluster) => {
    const other = byHome.get(cluster.home);
    byHome.delete(cluster.home);
    return other ? { ...cluster, members: [...cluster.members, ...other.members] } : cluster;
  });
  return [...joined, ...byHome.values()];
}
