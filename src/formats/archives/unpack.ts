import type { Skipped } from '../../model/heap';
import { Problem, isCancelled, isProblem } from '../../model/problem';
import { extensionOf, stemOf, folderOf, joinPath } from '../../notes/paths';
import { counted, sizeInWords } from '../../text/wording';
import type { StoredFile } from '../input-file';
import {
  DEEPEST_ARCHIVE,
  HIGHEST_PACKING_RATIO,
  LARGEST_FILE_BYTES,
  LARGEST_UNPACKED_BYTES,
  MOST_ARCHIVE_ENTRIES,
} from '../limits';
import { litterReason } from '../litter';
import type { Room } from '../room';
import type { ZipEntry } from './zip';

export interface Unpacked {
  files: StoredFile[];
  skipped: Skipped[];
}

/** Names under which people have plain zips. Under any other, a zip is some program's own format. */
const ARCHIVE_EXTENSIONS = ['zip', 'dat', ''];
const OFFICE_EXTENSIONS = /^(?:doc|dot|xls|ppt|pps)[xm]?$/;
const isOffice = (entries: ZipEntry[]): boolean => entries.some((entry) => entry.name === '[Content_Types].xml');

const mayBeArchive = (path: string): boolean => ARCHIVE_EXTENSIONS.includes(extensionOf(path));

/** Whatever an entry is called, its path stays below the archive's. */
function pathInside(name: string): string {
  const parts = name.replace(/^[a-z]:/i, '').split(/[/\\]/);
  return parts.filter((part) => !/^[. ]*$/.test(part)).join('/') || 'Untitled';
}

const guessedName = (subject: string, encoding: string): string =>
  `${subject} in the zip is in an old encoding, which had to be guessed: ${encoding}.`;

/** A packed file has no ranges, so the few that were last read by range stay unpacked. */
class Recent {
  private readonly kept = new Map<ZipEntry, Promise<Uint8Array>>();

  async read(entry: ZipEntry, range?: { start: number; end: number }): Promise<Uint8Array> {
    const bytes = this.kept.get(entry) ?? entry.read();
    if (!range) return bytes;
    this.kept.delete(entry);
    this.kept.set(entry, bytes);
    const held = (): number => [...this.kept.keys()].reduce((sum, { size }) => sum + size, 0);
    while (this.kept.size > DEEPEST_ARCHIVE || (this.kept.size > 1 && held() > LARGEST_FILE_BYTES))
      this.kept.delete([...this.kept.keys()][0]);
    return (await bytes).subarray(range.start, range.end);
  }
}

interface Unpacking {
  outermost: StoredFile;
  /** What that archive has given so far, with those inside it. */
  used: { entries: number; bytes: number; characters: number };
  room: Room;
  recent: Recent;
  isReadable: (path: string) => boolean;
  pause: () => Promise<void>;
}

function checkLimits(entries: ZipEntry[], depth: number, { outermost, used }: Unpacking): void {
  used.entries += entries.length;
  used.bytes += entries.reduce((sum, entry) => sum + entry.size, 0);
  const most = Math.min(LARGEST_UNPACKED_BYTES, Math.max(LARGEST_FILE_BYTES, outermost.size * HIGHEST_PACKING_RATIO));
  if (depth > DEEPEST_ARCHIVE) throw new OverLimit(`It has zips inside zips more than ${DEEPEST_ARCHIVE} deep.`);
  if (used.entries > MOST_ARCHIVE_ENTRIES)
    throw new OverLimit(`It holds more than ${counted(MOST_ARCHIVE_ENTRIES, 'file')}.`);
  if (used.bytes > most)
    throw new OverLimit(`It would unpack to over ${sizeInWords(most)}, the limit for a zip of its size.`);
}

/** What a file takes in memory besides its text, as so many characters. A small zip can hold a great many. */
const WEIGHT = { note: 1000, other: 250 };

function checkRoom(entries: ZipEntry[], { used, room, isReadable }: Unpacking): void {
  used.characters += entries.reduce((sum, { name }) => sum + (isReadable(name) ? WEIGHT.note : WEIGHT.other), 0);
  if (!room.fits(used.characters))
    throw new OverLimit(
      `Its ${counted(used.entries, 'file')} would not fit in memory. Unpack it, and import a part at a time.`,
    );
}

/** Refuses the outermost archive, and not only the one inside it that went too far. */
class OverLimit extends Problem {}

async function membersOf(
  archive: StoredFile,
  entries: ZipEntry[],
  depth: number,
  unpacking: Unpacking,
): Promise<Unpacked> {
  const { files, skipped }: Unpacked = { files: [], skipped: [] };
  const taken = new Set<string>();
  for (const entry of entries) {
    const inside = pathInside(entry.name);
    let path = `${archive.path}/${inside}`;
    for (let number = taken.size; taken.has(path); number++) {
      path = joinPath(archive.path, folderOf(inside), `${stemOf(inside)} ${number}.${extensionOf(inside)}`);
    }
    taken.add(path);
    const litter =
      inside.split('/').map(litterReason).find(Boolean) ??
      (entry.isLink && 'It is a link, and links are not followed.');
    if (litter) {
      skipped.push({ path, outcome: 'ignored', reason: litter });
      continue;
    }
    const modified = entry.modified ?? archive.modified;
    const read: StoredFile['read'] = (range) => unpacking.recent.read(entry, range);
    const stored: StoredFile = { path, file: archive.file, size: entry.size, created: modified, modified, read };
    if (entry.guess) stored.remark = guessedName('Its name', entry.guess);
    const member = await opened(stored, depth + 1, unpacking);
    for (const file of member.files) files.push(file);
    for (const other of member.skipped) skipped.push(other);
  }
  const guess = entries.find((entry) => entry.guess)?.guess;
  const unpacked = `It was unpacked, and its ${counted(entries.length, 'file is', 'files are')} listed one by one.`;
  const reason = guess ? `${unpacked} ${guessedName('Each name', guess)}` : unpacked;
  skipped.push({ path: archive.path, outcome: 'ignored', reason });
  return { files, skipped };
}

async function opened(file: StoredFile, depth: number, unpacking: Unpacking): Promise<Unpacked> {
  const whole = (known: Partial<StoredFile> = {}): Unpacked => ({ files: [{ ...file, ...known }], skipped: [] });
  if (!mayBeArchive(file.path) && !OFFICE_EXTENSIONS.test(extensionOf(file.path))) return whole();
  try {
    const magic = await file.read({ start: 0, end: 2 });
    if (magic[0] !== 0x50 || magic[1] !== 0x4b) return whole();
    const entries = await (await import('./zip')).zipEntries(file, unpacking.pause);
    if (entries.some((entry) => entry.locked))
      throw new Problem('It is locked with a password. Unpack it, then import again.');
    checkLimits(entries, depth, unpacking);
    if (isOffice(entries)) return whole({ entries: entries.map((entry) => entry.name) });
    const worthIt = entries.some(({ name }) => unpacking.isReadable(name) || extensionOf(name) === 'zip');
    if (worthIt) checkRoom(entries, unpacking);
    return worthIt
      ? await membersOf(file, entries, depth, unpacking)
      : whole({ fault: 'It holds nothing that becomes a note.' });
  } catch (error) {
    if (isCancelled(error) || (error instanceof OverLimit && depth > 1)) throw error;
    // A text that happens to start with “PK” is no zip, and a file that cannot be read says so when it is opened.
    return whole(isProblem(error) && extensionOf(file.path) !== '' ? { fault: error.message } : {});
  }
}

/** Puts the files of each zip in its place, and of each zip inside it. Nothing is unpacked until it is read. */
export async function unpackArchives(
  files: StoredFile[],
  isReadable: (path: string) => boolean,
  room: Room,
  pause: () => Promise<void>,
): Promise<Unpacked> {
  const recent = new Recent();
  const all: Unpacked[] = [];
  for (const outermost of files) {
    const used = { entries: 0, bytes: 0, characters: 0 };
    const unpacked = await opened(outermost, 1, { outermost, used, room, recent, isReadable, pause });
    if (unpacked.files[0]?.path !== outermost.path) room.take(used.characters);
    all.push(unpacked);
  }
  return { files: all.flatMap((one) => one.files), skipped: all.flatMap((one) => one.skipped) };
}
