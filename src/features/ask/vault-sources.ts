import { storedIn, type StoredFile } from '../../formats/input-file';
import { isSearchable } from '../../formats/searchable';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import type { FileInfo } from '../../model/vault';
import { unsearchedIn } from '../../notes/left-alone';
import { extensionOf, folderOf, nameOf, stemOf } from '../../notes/paths';
import { isInVault, type Listed } from '../../search/indexed';
import type { SourceIndex } from '../../search/source-index';
import { decodeText } from '../../text/decode';
import { sizeInWords } from '../../text/wording';
import { textOfFile } from './file-text';

/** A file is read whole, and a larger one is a mailbox or a log more often than a document. */
const LARGEST_BYTES = 50_000_000;

/** A path at which something happened, and the file that is there now. */
export interface Changed {
  path: string;
  file: FileInfo | null;
}

export function vaultFile({ vault }: Context, file: FileInfo): StoredFile {
  let whole: Promise<Uint8Array> | undefined;
  const read: StoredFile['read'] = async (range) =>
    (await (whole ??= vault.read(file.path))).subarray(range?.start, range?.end);
  return storedIn({ read: (_, range) => read(range) }, file);
}

export function listedFile(context: Context, file: FileInfo, job: Job): Listed {
  const { path, modified, size } = file;
  const isNote = extensionOf(path) === 'md';
  async function text(): Promise<string> {
    if (size > LARGEST_BYTES)
      throw new Problem(`It is ${sizeInWords(size)}, and the limit for searching is ${sizeInWords(LARGEST_BYTES)}.`);
    if (size === 0) return '';
    if (!isNote) return textOfFile(context, vaultFile(context, file), job);
    const decoded = decodeText(await context.vault.read(path));
    if (!decoded) throw new Problem('It holds something other than text.');
    return decoded.text;
  }
  const [kind, title] = isNote ? (['note', stemOf(path)] as const) : (['attachment', nameOf(path)] as const);
  return { id: path, kind, title, location: folderOf(path), modified, size, text };
}

/** The notes, and the attachments that hold text: all of them, or those among some files. */
export async function vaultSources(context: Context, job: Job, among?: FileInfo[]): Promise<Listed[]> {
  const isUnsearched = await unsearchedIn(context);
  return (among ?? (await context.vault.visible()).files)
    .filter(({ path }) => isSearchable(path) && !isUnsearched(path))
    .map((file) => listedFile(context, file, job));
}

/** Makes the index agree with the vault as it is now. With `retry` it reads again what it could not read before. */
export async function followVault(context: Context, index: SourceIndex, job: Job, retry = false): Promise<void> {
  await index.update(await vaultSources(context, job), isInVault, job, retry);
}

/** The same, where only these files have changed. Listing a large vault takes longer than answering. */
export async function followFiles(context: Context, index: SourceIndex, changed: Changed[], job: Job): Promise<void> {
  const paths = new Set(changed.map(({ path }) => path));
  const files = changed.flatMap(({ file }) => file ?? []);
  if (paths.size > 0) await index.update(await vaultSources(context, job, files), ({ id }) => paths.has(id), job);
}
