import { Problem } from '../../model/problem';
import { exactText } from '../../text/bytes';
import { tooLarge, type StoredFile } from '../input-file';
import { LARGEST_FILE_BYTES } from '../limits';
import { Allowance, type ArchiveEntry } from './entry';
import { Gzipped, cutOffOrDamaged, type Ranged } from './gzip';
import { likelyNameEncoding } from './legacy-names';

const BLOCK = 512;
/** Small entries lie side by side, and one read serves many headers. */
const WINDOW_BYTES = 65_536;
/** The most for a long name or an extended header. */
const LARGEST_HEADER_BYTES = 1_000_000;
/** What may follow the last entry. A tar is padded to some kilobytes. */
const LARGEST_PADDING_BYTES = 4_000_000;
const NAME_BYTES = 4096;
const SAMPLED_NAMES = 300;

/** One character for each byte, so that names can be joined and compared before their encoding is known. */
const rawText = (bytes: Uint8Array): string => bytes.reduce((text, byte) => text + String.fromCharCode(byte), '');
const rawBytes = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));

function textAt(bytes: Uint8Array, start: number, length: number): string {
  const field = bytes.subarray(start, start + length);
  return rawText(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field);
}

/** In octal digits, or in binary where those are too few. */
function numberAt(header: Uint8Array, start: number, length: number): number {
  if (header[start] === 0x80) return header.subarray(start + 1, start + length).reduce((sum, b) => sum * 256 + b, 0);
  return Number(`0o0${textAt(header, start, length).trim()}`);
}

function isHeader(header: Uint8Array): boolean {
  if (header.length < BLOCK) return false;
  return numberAt(header, 148, 8) === header.reduce((sum, byte, at) => sum + (at >= 148 && at < 156 ? 32 : byte), 0);
}

type Extended = Partial<Record<'path' | 'linkpath' | 'size' | 'mtime' | 'sparse', string>>;

/** Each record is its own length, a space, and `key=value` on a line. */
function extendedFields(bytes: Uint8Array): Extended {
  const fields: Extended = {};
  for (let at = 0; at < bytes.length && bytes[at] !== 0;) {
    const record = /^(\d+) ([^=]*)=?/.exec(textAt(bytes, at, 64));
    if (!record || Number(record[1]) <= record[0].length) throw cutOffOrDamaged();
    const [start, length, key] = record;
    const value = (): string => textAt(bytes, at + start.length, Math.min(+length - start.length - 1, NAME_BYTES));
    if (key === 'path' || key === 'linkpath' || key === 'size' || key === 'mtime') fields[key] = value();
    if (key.startsWith('GNU.sparse.')) fields.sparse = key;
    if (key === 'GNU.sparse.name') fields.path = value();
    at += Number(length);
  }
  return fields;
}

function windowed(read: Ranged): Ranged {
  let held: { start: number; bytes: Uint8Array } = { start: 0, bytes: new Uint8Array() };
  return async (start, end) => {
    if (end > held.start + held.bytes.length)
      held = { start, bytes: await read(start, Math.max(end, start + WINDOW_BYTES)) };
    return held.bytes.subarray(start - held.start, end - held.start);
  };
}

function nameIn(header: Uint8Array): string {
  const folder = textAt(header, 257, 6) === 'ustar' ? textAt(header, 345, 155) : '';
  return `${folder}${folder && '/'}${textAt(header, 0, 100)}`;
}

type Content = Pick<ArchiveEntry, 'size' | 'read' | 'slice'>;

function contentAt(read: Ranged, offset: number, size: number, isSparse: boolean): Content {
  const slice: Ranged = async (start, end) => {
    if (isSparse) throw new Problem('It is packed in a way that Seedbed cannot read. Unpack the archive first.');
    const [from, to] = [Math.min(start, size), Math.min(end, size)];
    const bytes = await read(offset + from, offset + to);
    if (bytes.length < to - from) throw cutOffOrDamaged();
    return bytes;
  };
  const whole = (): Promise<Uint8Array> =>
    size > LARGEST_FILE_BYTES
      ? Promise.reject(new Problem(`${tooLarge(size)} Unpack the archive first.`))
      : slice(0, size);
  return { size, slice, read: whole };
}

/** Names are bytes in the encoding of the computer that made the tar, which is UTF-8 unless it is old. */
function withNamesDecoded(entries: ArchiveEntry[]): ArchiveEntry[] {
  const legacy: ArchiveEntry[] = [];
  for (const entry of entries) {
    const name = exactText(rawBytes(entry.name));
    if (name === null) legacy.push(entry);
    else entry.name = name;
  }
  if (legacy.length === 0) return entries;
  const encoding = likelyNameEncoding(legacy.slice(0, SAMPLED_NAMES).map(({ name }) => rawBytes(name)));
  for (const entry of legacy)
    Object.assign(entry, { name: encoding.decode(rawBytes(entry.name)), guess: encoding.label });
  return entries;
}

/**
 * Lists the files of a tar, gzipped or not, and holds none of them. Null if it is no tar. A `Problem` says that it is
 * damaged or over a limit. Names are as the archive has them, which can be anything.
 */
export async function tarEntries(
  file: Pick<StoredFile, 'size' | 'read'>,
  pause: () => Promise<void>,
  allowance = new Allowance(file.size),
): Promise<ArchiveEntry[] | null> {
  const plain: Ranged = async (start, end) =>
    start < Math.min(end, file.size) ? file.read({ start, end: Math.min(end, file.size) }) : new Uint8Array();
  const magic = await plain(0, 2);
  const read = magic[0] === 0x1f && magic[1] === 0x8b ? new Gzipped(plain, file.size, pause).read : plain;
  const ahead = windowed(read);
  if (!isHeader(await ahead(0, BLOCK))) return null;

  const entries: ArchiveEntry[] = [];
  const contents = new Map<string, Content>();
  let extended: Extended = {};
  let at = 0;
  for (let headers = 1; ; headers++) {
    if (headers % 1000 === 0) await pause();
    const header = await ahead(at, at + BLOCK);
    if (header.length === BLOCK && header.every((byte) => byte === 0)) break;
    if (!isHeader(header)) throw cutOffOrDamaged();
    const kind = textAt(header, 156, 1);
    const describes = /[xXgLK]/.test(kind);
    const stated = describes || !extended.size ? numberAt(header, 124, 12) : Number(extended.size);
    const size = /[2-6]/.test(kind) ? 0 : stated;
    if (!Number.isSafeInteger(size) || size < 0 || (describes && size > LARGEST_HEADER_BYTES)) throw cutOffOrDamaged();
    allowance.take(describes ? 0 : 1, BLOCK + size);
    let start = at + BLOCK;
    // An old sparse file's list of holes can go on in further blocks.
    for (let more = kind === 'S' && header[482]; more; start += BLOCK) {
      allowance.take(0, BLOCK);
      more = (await ahead(start, start + BLOCK))[504];
    }
    at = start + Math.ceil(size / BLOCK) * BLOCK;
    if (describes) {
      const bytes = await ahead(start, start + size);
      if (kind === 'L' || kind === 'K') extended[kind === 'L' ? 'path' : 'linkpath'] = textAt(bytes, 0, NAME_BYTES);
      else if (kind !== 'g') Object.assign(extended, extendedFields(bytes));
      continue;
    }
    const { path: name = nameIn(header), linkpath = textAt(header, 157, 100), mtime, sparse } = extended;
    extended = {};
    if (/[5DV]/.test(kind) || (name.endsWith('/') && size === 0)) continue;
    // A hard link is a second name for a file that came before.
    const twin = kind === '1' && size === 0 ? contents.get(linkpath) : undefined;
    if (twin) allowance.take(0, twin.size);
    const content = twin ?? contentAt(read, start, size, kind === 'S' || sparse !== undefined);
    const isLink = !twin && size === 0 && /[1-46]/.test(kind);
    if (!isLink) contents.set(name, content);
    const modified = new Date(Number(mtime ?? numberAt(header, 136, 12)) * 1000).getTime() || undefined;
    entries.push({ ...content, name, modified, locked: false, isLink });
  }
  // Reading to the end checks a gzip's checksum. Two tars in a row would otherwise lose the second.
  const rest = await read(at, at + LARGEST_PADDING_BYTES);
  if (rest.length === LARGEST_PADDING_BYTES || rest.some((byte) => byte !== 0))
    throw new Problem('It goes on after its last file. Unpack it, then import again.');
  return withNamesDecoded(entries);
}
