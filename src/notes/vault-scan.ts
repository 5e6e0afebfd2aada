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

/** Brings a scan up to date in place, at a cost that grows mostly with what has changed. It is no longer in order. */
export async function refreshScan(
  scan: VaultScan,
  { files, folders }: Awaited<ReturnType<Vault['visible']>>,
  vault: Vault,
  job: Job,
): Promise<void> {
  const changed = files.filter(({ path, size, modified }) => {
    const known = scan.files.get(path);
    return known?.size !== size || known.modified !== modified;
  });
  const some = {
    visible: () => Promise.resolve({ files: changed, folders }),
    read: (path: string) => vault.read(path),
  };
  const fresh = await scanVault(some, job, 'reading');
  const present = new Set(files.map(({ path }) => path));
  for (const known of [scan.files, scan.texts])
    for (const path of known.keys()) if (!present.has(path)) known.delete(path);
  for (const [path, file] of fresh.files) {
    const text = fresh.texts.get(path);
    if (text) scan.texts.set(path, text);
    else scan.texts.delete(path);
    scan.files.set(path, file);
  }
  scan.folders = folders;
}
