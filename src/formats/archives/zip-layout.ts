import { Problem } from '../../model/problem';
import { counted } from '../../text/wording';
import { MOST_ARCHIVE_ENTRIES } from '../limits';

/** What a zip's directory says of one entry. */
export interface Listed {
  name: Uint8Array;
  /** The zip says that the name is UTF-8. */
  isUtf8: boolean;
  isFolder: boolean;
  isLink: boolean;
  locked: boolean;
  method: number;
  checksum: number;
  packedSize: number;
  size: number;
  /** Where its own header starts. */
  offset: number;
  modified: number | undefined;
}

export interface DirectoryPlace {
  start: number;
  end: number;
  /** How much stands before the zip in its file, which its offsets leave out. */
  shift: number;
}

/** The end records, and the longest comment that can follow them. */
export const TAIL_BYTES = 66_000;
export const HEADER_BYTES = 30;
/** Room for the most entries that are allowed, each with a long path. */
const LARGEST_DIRECTORY_BYTES = 200_000_000;

const SIGNATURE = { header: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, wideEnd: 0x06064b50 };
const EXTRA = { wide: 0x0001, windowsTimes: 0x000a, unixTimes: 0x5455, unicodeName: 0x7075 };
const [END_BYTES, WIDE_END_BYTES, LOCATOR_BYTES, ENTRY_BYTES] = [22, 56, 20, 46];
const IN_WIDE_FIELD = 0xffffffff;
const WINDOWS_EPOCH_MS = 11_644_473_600_000;

const numberAt = (bytes: Uint8Array, at: number, width: number): number => {
  let value = 0;
  for (let place = at + width - 1; place >= at; place--) value = value * 256 + (bytes[place] ?? 0);
  return value;
};

const damaged = (): Problem => new Problem('It is cut off or damaged, so it cannot be unpacked.');
const tooMany = (): Problem => new Problem(`It holds more than ${counted(MOST_ARCHIVE_ENTRIES, 'file')}.`);

/** Where the directory is, from the last bytes of a file of this size. Too long a one is refused before it is read. */
export function directoryPlace(tail: Uint8Array, fileSize: number): DirectoryPlace {
  for (let at = tail.length - END_BYTES; at >= 0; at--) {
    if (numberAt(tail, at, 4) !== SIGNATURE.end) continue;
    const wideAt = at - LOCATOR_BYTES - WIDE_END_BYTES;
    const isWide = numberAt(tail, wideAt, 4) === SIGNATURE.wideEnd;
    const [count, length, stated] = isWide
      ? [32, 40, 48].map((field) => numberAt(tail, wideAt + field, 8))
      : [numberAt(tail, at + 10, 2), numberAt(tail, at + 12, 4), numberAt(tail, at + 16, 4)];
    const end = fileSize - tail.length + (isWide ? wideAt : at);
    if (length + stated > end) continue;
    if (count > MOST_ARCHIVE_ENTRIES) throw tooMany();
    if (length > LARGEST_DIRECTORY_BYTES) throw new Problem('Its list of files is too long to read.');
    return { start: end - length, end, shift: end - length - stated };
  }
  throw damaged();
}

/** Local time, to two seconds. The year 1980 stands for no date. */
function dosTime(day: number, time: number): number | undefined {
  if (day >> 9 === 0) return undefined;
  const [hours, minutes, seconds] = [time >> 11, (time >> 5) & 63, (time & 31) * 2];
  return new Date(1980 + (day >> 9), ((day >> 5) & 15) - 1, day & 31, hours, minutes, seconds).getTime();
}

/** Extra fields hold what the fixed ones cannot: large sizes, exact times, and the name in Unicode. */
function applyExtras(entry: Listed, extras: Uint8Array): void {
  const setTime = (time: number): void => {
    entry.modified = time >= Date.UTC(1981, 0) && time < Date.UTC(2200, 0) ? Math.round(time) : undefined;
  };
  for (let at = 0; at + 4 <= extras.length; at += 4 + numberAt(extras, at + 2, 2)) {
    const kind = numberAt(extras, at, 2);
    const field = extras.subarray(at + 4, at + 4 + numberAt(extras, at + 2, 2));
    if (kind === EXTRA.wide) {
      const wide = (['size', 'packedSize', 'offset'] as const).filter((key) => entry[key] === IN_WIDE_FIELD);
      wide.forEach((key, place) => (entry[key] = numberAt(field, place * 8, 8)));
    } else if (kind === EXTRA.unixTimes && field[0] & 1) setTime(numberAt(field, 1, 4) * 1000);
    else if (kind === EXTRA.windowsTimes) setTime(numberAt(field, 8, 8) / 10_000 - WINDOWS_EPOCH_MS);
    else if (kind === EXTRA.unicodeName && field.length > 5 && !entry.isUtf8)
      Object.assign(entry, { name: field.subarray(5), isUtf8: true });
  }
}

/** The entries of a directory, folders too. The count that a zip states is not trusted, as it wraps at 65,536. */
export function* listedIn(directory: Uint8Array, place: DirectoryPlace): Generator<Listed> {
  let packed = 0;
  for (let at = 0, count = 1; at < directory.length; count++) {
    const field = (offset: number, width: number): number => numberAt(directory, at + offset, width);
    if (field(0, 4) !== SIGNATURE.entry) throw damaged();
    if (count > MOST_ARCHIVE_ENTRIES) throw tooMany();
    const nameEnd = at + ENTRY_BYTES + field(28, 2);
    const mode = field(40, 2) & 0o170000;
    const entry: Listed = {
      name: directory.subarray(at + ENTRY_BYTES, nameEnd),
      isUtf8: (field(8, 2) & 0x800) !== 0,
      isFolder: field(24, 4) === 0 && (directory[nameEnd - 1] === 0x2f || (field(38, 1) & 0x10) !== 0),
      isLink: mode === 0o120000,
      locked: (field(8, 2) & 1) !== 0,
      method: field(10, 2),
      checksum: field(16, 4),
      packedSize: field(20, 4),
      size: field(24, 4),
      offset: field(42, 4),
      modified: dosTime(field(14, 2), field(12, 2)),
    };
    applyExtras(entry, directory.subarray(nameEnd, nameEnd + field(30, 2)));
    entry.offset += place.shift;
    // Entries that share their bytes would take without end to unpack.
    if ((packed += entry.packedSize) > place.end) throw damaged();
    at = nameEnd + field(30, 2) + field(32, 2);
    yield entry;
  }
}

export const damagedEntry = (): Problem => new Problem('It is damaged inside its archive.');

/** Where an entry's packed bytes start, given the first bytes of its header. */
export function dataStart({ offset }: Listed, header: Uint8Array): number {
  if (numberAt(header, 0, 4) !== SIGNATURE.header) throw damagedEntry();
  return offset + HEADER_BYTES + numberAt(header, 26, 2) + numberAt(header, 28, 2);
}
