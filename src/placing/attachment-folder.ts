import type { Context } from '../model/context';
import { appSettings } from '../notes/app-settings';
import { folderOf, joinPath, pathFault } from '../notes/paths';
import { folderSetting } from '../plan/roots';

/**
 * Where the attachments of a note go. Obsidian's own setting decides if it names a folder, or a place beside the note.
 * Its default, the vault's root, would bury the new folders under loose files.
 */
export async function attachmentFolders(context: Context): Promise<(note: string | undefined) => string> {
  const fallback = folderSetting(context.settings, 'attachmentsFolder');
  const setting = (await appSettings(context, 'app.json')).attachmentFolderPath;
  if (typeof setting !== 'string') return () => fallback;
  const beside = setting.startsWith('./');
  const folder = setting.replace(/^\.?\/|\/$/g, '');
  if (folder === '' ? !beside : pathFault(folder)) return () => fallback;
  return (note) => (!beside ? folder : note === undefined ? fallback : joinPath(folderOf(note), folder));
}
