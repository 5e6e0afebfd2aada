import type { Vault } from '../model/vault';
import { folderOf, foldersAbove } from '../notes/paths';
import { isFile } from './files';

/** Renames a file, making its folder if need be. It asks the disk only after a refusal, which keeps the usual case to one call. */
export async function relocate(vault: Vault, from: string, to: string): Promise<'moved' | 'missing' | 'taken'> {
  try {
    await vault.rename(from, to);
  } catch (error) {
    if (await vault.stat(to)) {
      // With the source gone too, the rename may have worked before it failed. The next run looks at that.
      if (await vault.stat(from)) return 'taken';
      throw error;
    }
    if (!(await isFile(vault, from))) return 'missing';
    for (const folder of foldersAbove(to)) if (await isFile(vault, folder)) return 'taken';
    if (await vault.stat(folderOf(to))) throw error;
    await vault.makeFolder(folderOf(to));
    await vault.rename(from, to);
  }
  return 'moved';
}

/** Tells from the disk whether a rename that was under way took place. */
export const hasMoved = async (vault: Vault, from: string, to: string): Promise<boolean> =>
  !(await vault.stat(from)) && (await isFile(vault, to));
