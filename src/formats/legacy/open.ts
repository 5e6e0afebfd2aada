import { Problem } from '../../model/problem';
import { tooLargeToRead, type InputFile } from '../input-file';
import { locked, unlessDamaged } from './binary';
import { openCompound, type Storage } from './compound';

/** The file is held whole, and each stream once more. Most of a large one is pictures or attachments. */
const LARGEST_COMPOUND_BYTES = 150_000_000;
const OWN_EXTENSIONS = /^(?:doc|dot|xls|xlt|msg|oft)$/;

export const isCompound = (file: InputFile): boolean => file.startsWith('\xd0\xcf\x11\xe0');

/** A compound file's content, if it has one of these streams. Other programs use the same container. */
export async function compoundWith(file: InputFile, ...streams: string[]): Promise<Storage | undefined> {
  if (!isCompound(file)) return undefined;
  const isOurs = OWN_EXTENSIONS.test(file.extension);
  if (file.size > LARGEST_COMPOUND_BYTES) {
    if (isOurs) throw new Problem(tooLargeToRead(file.size, LARGEST_COMPOUND_BYTES));
    return undefined;
  }
  const bytes = await file.bytes();
  const root = isOurs ? openCompound(bytes) : unlessDamaged(() => openCompound(bytes));
  if (root?.has('EncryptedPackage')) throw locked();
  return streams.some((name) => root?.has(name)) ? root : undefined;
}
