import type { Skipped } from '../../model/heap';
import { Problem, isCancelled, isProblem } from '../../model/problem';
import { extensionOf, stemOf, folderOf, joinPath } from '../../notes/paths';
import { counted } from '../../text/wording';
import type { StoredFile } from '../input-file';
import { DEEPEST_ARCHIVE, LARGEST_FILE_BYTES } from '../limits';
import { litterReason } from '../litter';
import type { Room } from '../room';
import { Allowance, OverLimit, type ArchiveEntry } from './entry';

export interface Unpacked {
  files: StoredFile[];
  skipped: Skipped[];
}

/** Names under which people have plain zips. Under any other, a zip is some program's own format. */
const ARCHIVE_EXTENSIONS = ['zip', 'dat', '', 'textpack', 'bear2bk'];
const OPEN_EXTENSIONS = /^(?:o[dt][tsp]|epub)$/;
const OFFICE_EXTENSIONS = /^(?:(?:doc|dot|xls|ppt|pps)[xm]?|o[dt][tsp]|epub)$/;
const isOffice = (entries: ArchiveEntry[]): boolean => entries.some((entry) => entry.name === '[Content_Types].xml');

/** Or a book. Both name their kind in their first entry. */
const isOpenDocument = (entries: ArchiveEntry[]): boolean =>
  entries[0]?.name === 'mimetype' && entries.some(({ name }) => /^META-INF\/(?:manifest|container)\.xml$/.test(name));

/** A browser names a second download `notes.tar (1).gz`, so any gzip may be a tar. */
const TAR_EXTENSIONS = ['tar', 'tgz', 'gz', 'jex'];
export const ARCHIVE_ENDING = /\.(?:zip|tgz|tar(?:\.gz)?)$/i;

export const mayBeArchive = (path: string): boolean =>
  [...ARCHIVE_EXTENSIONS, ...TAR_EXTENSIONS].includes(extensionOf(path));

/** Whatever an entry is called, its path stays below the archive's. */
function pathInside(name: string): string {
  const parts = name.replace(/^[a-z]:/i, '').split(/[/\\]/);
  return parts.filter((part) => !/^[. ]*$/.test(part)).join('/') || 'Untitled';
}

const guessedName = (subject: string, encoding: string): string =>
  `${subject} in the archive is in an old encoding, which had to be guessed: ${encoding}.`;

/** A packed file has no ranges, so the few that were last read by range stay unpacked. */
class Recent {
  private readonly kept = new Map<ArchiveEntry, Promise<Uint8Array>>();

  async read(entry: ArchiveEntry, range?: { start: number; end: number }): Promise<Uint8Array> {
    if (range && entry.slice) return entry.slice(range.start, range.end);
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
  allowance: Allowance;
  /** What the outermost archive's files take in memory, with those of the archives inside it. */
  used: { characters: number };
  room: Room;
  recent: Recent;
  isReadable: (path: string) => boolean;
  pause: () => Promise<void>;
}

/** What a file takes in memory besides its text, as so many characters. A small zip can hold a great many. */
const WEIGHT = { note: 1000, other: 250 };

function checkRoom(entries: ArchiveEntry[], { allowance, used, room, isReadable }: Unpacking): void {
  used.characters += entries.reduce((sum, { name }) => sum + (isReadable(name) ? WEIGHT.note : WEIGHT.other), 0);
  if (!room.fits(used.characters))
    throw new OverLimit(
      `Its ${counted(allowance.entries, 'file')} would not fit in memory. Unpack it, and import a part at a time.`,
    );
}

async function membersOf(
  archive: StoredFile,
  entries: ArchiveEntry[],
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

/** Null if it is no archive after all. */
async function entriesOf(file: StoredFile, { allowance, pause }: Unpacking): Promise<ArchiveEntry[] | null> {
  if (TAR_EXTENSIONS.includes(extensionOf(file.path))) {
    const entries = await (await import('./tar')).tarEntries(file, pause, allowance);
    if (entries || file.size === 0 || !ARCHIVE_ENDING.test(file.path)) return entries;
    throw new Problem('It is damaged, or is not a tar archive.');
  }
  const magic = await file.read({ start: 0, end: 2 });
  if (magic[0] !== 0x50 || magic[1] !== 0x4b) return null;
  const entries = await (await import('./zip')).zipEntries(file, pause);
  if (entries.some((entry) => entry.locked))
    throw new Problem('It is locked with a password. Unpack it, then import again.');
  allowance.take(
    entries.length,
    entries.reduce((sum, entry) => sum + entry.size, 0),
  );
  return entries;
}

async function opened(file: StoredFile, depth: number, unpacking: Unpacking): Promise<Unpacked> {
  const whole = (known: Partial<StoredFile> = {}): Unpacked => ({ files: [{ ...file, ...known }], skipped: [] });
  if (!mayBeArchive(file.path) && !OFFICE_EXTENSIONS.test(extensionOf(file.path))) return whole();
  try {
    const entries = await entriesOf(file, unpacking);
    if (!entries) return whole();
    if (depth > DEEPEST_ARCHIVE)
      throw new OverLimit(`It has archives inside archives more than ${DEEPEST_ARCHIVE} deep.`);
    if (isOffice(entries) || OPEN_EXTENSIONS.test(extensionOf(file.path)) || isOpenDocument(entries))
      return whole({ entries: entries.map((entry) => entry.name) });
    const worthIt = entries.some(({ name }) => unpacking.isReadable(name) || ARCHIVE_ENDING.test(name));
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

/** Puts the files of each zip or tar in its place, and of each one inside it. Nothing is unpacked until it is read. */
export async function unpackArchives(
  files: StoredFile[],
  isReadable: (path: string) => boolean,
  room: Room,
  pause: () => Promise<void>,
): Promise<Unpacked> {
  const recent = new Recent();
  const all: Unpacked[] = [];
  for (const outermost of files) {
    const used = { characters: 0 };
    const allowance = new Allowance(outermost.size);
    const unpacked = await opened(outermost, 1, { allowance, used, room, recent, isReadable, pause });
    if (unpacked.files[0]?.path !== outermost.path) room.take(used.characters);
    all.push(unpacked);
  }
  return { files: all.flatMap((one) => one.files), skipped: all.flatMap((one) => one.skipped) };
}
