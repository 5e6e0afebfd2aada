import { mapOverlapped, type Job, type Stage } from '../model/job';
import type { FileInfo, Vault } from '../model/vault';
import { exactText } from '../text/bytes';
import { readFrontmatter, type Frontmatter } from './frontmatter';
import { holdsLinks } from './links/follow';
import { byPath, extensionOf } from './paths';

/** A note, canvas or Base of the vault. */
export interface VaultText extends FileInfo {
  text: string;
  frontmatter: Frontmatter;
}

export interface VaultScan {
  files: Map<string, FileInfo>;
  folders: string[];
  /** Without the files that are unreadable or not UTF-8, which Seedbed never edits. */
  texts: Map<string, VaultText>;
}

/** What the vault holds now. Files that have not changed since an earlier scan are not read again. */
export async function scanVault(
  vault: Pick<Vault, 'visible' | 'read'>,
  job: Job,
  stage: Stage,
  earlier?: VaultScan,
): Promise<VaultScan> {
  const { files, folders } = await vault.visible();
  files.sort(byPath);
  const wanted = files.filter((file) => holdsLinks(file.path));
  const texts = await mapOverlapped(wanted, async (file, index): Promise<VaultText[]> => {
    const known = earlier?.texts.get(file.path);
    if (known?.size === file.size && known.modified === file.modified) return [known];
    await job.report(stage, index, wanted.length);
    const text = await vault.read(file.path).then(exactText, () => null);
    if (text === null) return [];
    return [{ ...file, text, frontmatter: readFrontmatter(extensionOf(file.path) === 'md' ? text : '') }];
  });
  return {
    files: new Map(files.map((file) => [file.path, file])),
    folders,
    texts: new Map(texts.flat().map((text) => [text.path, text])),
  };
}
