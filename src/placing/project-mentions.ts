import { folderAbout, withFolders } from '../grouping/projects/vault-folders';
import { Mentions } from '../grouping/projects/mentions';
import { paceOf } from '../grouping/progress';
import { groupableOf } from '../grouping/vault-notes';
import type { Groupable } from '../model/cluster';
import type { Context } from '../model/context';
import type { Project } from '../model/guide';
import type { Job } from '../model/job';
import { extensionOf, folderOf, isWithin } from '../notes/paths';
import type { VaultScan } from '../notes/vault-scan';
import { openToNotes } from './filed-notes';
import { isFolderNote } from './folder-note-changes';

/** The projects, each with its folder if the vault has one that may take notes. */
export async function withVaultFolders(
  context: Context,
  vault: VaultScan,
  projects: Project[],
  job: Job,
  isClosed: (folder: string) => boolean = () => false,
): Promise<Project[]> {
  const root = context.settings.projectsFolder;
  const isOpen = await openToNotes(context);
  const folders = vault.folders.filter((folder) => isOpen(folder) && !isClosed(folder));
  const found = withFolders(projects, { folders, root, has: (path) => vault.files.has(path) });
  if (found.every(({ folder }) => folder)) return found;

  const unclaimed = new Set(
    folders.filter((each) => isWithin(each, root) && !found.some(({ folder }) => folder && isWithin(each, folder))),
  );
  const filed = [...vault.texts.values()]
    .filter((note) => extensionOf(note.path) === 'md' && unclaimed.has(folderOf(note.path)) && !isFolderNote(note))
    .map((note) => groupableOf(note));
  const mentions = await Mentions.among(filed, found, paceOf(job));
  const claims = filed.map((note) => mentions.in(note).find(({ strength }) => strength === 'clear')?.project);
  return found.map((project) => {
    const about = filed.filter((_, at) => claims[at] === project);
    return { ...project, folder: project.folder ?? folderAbout(about, filed, root) };
  });
}

/**
 * The notes with the projects that they name. `foldersOf` gives the folders that a note lies in, outermost first,
 * where those count. The warnings list names that are in too many notes to count.
 */
export async function withMentions(
  notes: Groupable[],
  projects: Project[],
  job: Job,
  foldersOf: (note: Groupable) => string[] = () => [],
  wereSought = false,
): Promise<{ notes: Groupable[]; warnings: string[] }> {
  const mentions = await Mentions.among(notes, projects, paceOf(job), wereSought);
  const named = notes.map((note): Groupable => {
    const project = mentions.inFolders(foldersOf(note));
    return { ...note, mentions: project ? [{ project, strength: 'clear' }] : mentions.in(note) };
  });
  const warnings = Array.from(
    mentions.everywhere,
    ({ name }) => `Most of these notes name “${name}”, so the name alone does not put a note in that project.`,
  );
  return { notes: named, warnings };
}
