import { Problem } from '../../model/problem';
import { folderFault } from '../../notes/names';
import { isWithin } from '../../notes/paths';
import { compareNames } from '../../text/wording';
import type { Host } from '../host';
import { pickFolder, type FolderChoice } from '../ui/folder-picker';
import type { ReviewItem } from './sources';

/** Offers the alternatives, then every folder, then a new one of the name typed. Null if the user closes it. */
export async function chooseFolder({ app, settings }: Host, { title, filing }: ReviewItem): Promise<string | null> {
  const { inboxFolder, excludedFolders } = settings.current;
  const barred = (folder: string): boolean =>
    [inboxFolder, app.vault.configDir, ...excludedFolders].some((each) => isWithin(folder, each));
  const suggested = [...(filing?.alternatives ?? []), ...(filing?.folder ? [filing.folder] : [])];
  const others = app.vault
    .getAllFolders(false)
    .map(({ path }) => path)
    .filter((folder) => !barred(folder) && !suggested.includes(folder))
    .sort(compareNames);
  const choices: FolderChoice[] = [
    ...suggested.map((folder): FolderChoice => ({ folder, note: 'Suggested' })),
    ...others.map((folder) => ({ folder })),
  ];
  const fresh = (folder: string): FolderChoice => {
    const fault = barred(folder) ? 'Seedbed files nothing there' : folderFault(folder);
    if (fault) throw new Problem(`This folder cannot be used: ${fault}.`);
    return { folder };
  };
  return (await pickFolder(app, { prompt: `File “${title}” in…`, choices, fresh }))?.folder ?? null;
}
