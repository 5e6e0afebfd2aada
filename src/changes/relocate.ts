import { messageOf } from '../model/problem';
import { isHidden, type Vault } from '../model/vault';
import { folderOf, foldersAbove } from '../notes/paths';
import { hashOf } from '../text/bytes';
import { isFile, readIfThere } from './files';

/** Obsidian words its own refusal in the user's language, so that one is known by the name and by having no code. */
function isRefusedName(path: string, error: unknown): boolean {
  const code = /^E[A-Z]{2,}\b/.exec(messageOf(error))?.[0];
  return code ? ['EINVAL', 'EILSEQ', 'ENAMETOOLONG'].includes(code) : /[\\:*?"<>|]|[. ](?:\/|$)/.test(path);
}

/** Renames a file, making its folder if need be. It asks the disk only after a refusal, which keeps the usual case to one call. */
export async function relocate(
  vault: Vault,
  from: string,
  to: string,
): Promise<'moved' | 'missing' | 'taken' | 'refused'> {
  try {
    await vault.rename(from, to);
  } catch (error) {
    if (isRefusedName(to, error) && !(await vault.stat(to).catch(() => null)) && (await isFile(vault, from)))
      return 'refused';
    if (await vault.stat(to)) {
      // With the source gone too, the rename may have worked before it failed. The next run looks at that.
      // What is in the place of a backup can only be a copy that the rename left.
      if (!isHidden(to) && (await vault.stat(from))) return 'taken';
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

/** True for a file that is still in place although its backup was made: the app copies first, and then removes. */
export async function wasOnlyCopied(vault: Vault, path: string, hash: string): Promise<boolean> {
  const bytes = await readIfThere(vault, path);
  return bytes !== null && (await hashOf(bytes)) === hash;
}
