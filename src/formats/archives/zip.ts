import { Problem } from '../../model/problem';
import { exactText } from '../../text/bytes';
import { decodeText } from '../../text/decode';
import { tooLarge, type StoredFile } from '../input-file';
import { LARGEST_FILE_BYTES } from '../limits';
import { CHUNK_BYTES } from '../ranges';
import type { ArchiveEntry } from './entry';
import { Unpacker, checksumOf } from './inflate';
import { likelyNameEncoding, type NameEncoding } from './legacy-names';
import { HEADER_BYTES, TAIL_BYTES, damagedEntry, dataStart, directoryPlace, listedIn, type Listed } from './zip-layout';

/** Small entries lie side by side, and one read serves many. More would be wasted where they are read out of order. */
const WINDOW_BYTES = 65_536;
/** How many names, and how many notes of what size, are enough to tell a code page by. */
const SAMPLE = { names: 300, notes: 8, noteBytes: 200_000 };

/**
 * The two stretches that were read last, since the reads in flight can lie on both sides of an edge. All zips share
 * them, so that an import of thousands holds no more.
 */
let recent: { file: StoredFile; start: number; bytes: Promise<Uint8Array> }[] = [];

async function slice(file: StoredFile, start: number, length: number): Promise<Uint8Array> {
  if (start + length > file.size) throw damagedEntry();
  if (length > WINDOW_BYTES) return file.read({ start, end: start + length });
  let stretch = recent.find(
    (one) => one.file === file && start >= one.start && start + length <= one.start + WINDOW_BYTES,
  );
  if (!stretch) {
    const bytes = file.read({ start, end: Math.min(start + WINDOW_BYTES, file.size) });
    // A copy, since a view would keep a whole inner zip in memory.
    stretch = { file, start, bytes: bytes.then((view) => new Uint8Array(view)) };
    stretch.bytes.catch(() => (recent = []));
    recent = [stretch, ...recent.slice(0, 1)];
  }
  const at = start - stretch.start;
  return (await stretch.bytes).subarray(at, at + length);
}

async function unpacked(file: StoredFile, entry: Listed): Promise<Uint8Array> {
  if (entry.size > LARGEST_FILE_BYTES) throw new Problem(`${tooLarge(entry.size)} Unpack the archive first.`);
  if (entry.size === 0 && entry.checksum === 0) return new Uint8Array();
  const unpacker = new Unpacker(entry);
  const start = dataStart(entry, await slice(file, entry.offset, HEADER_BYTES));
  for (let at = 0; at < entry.packedSize; at += CHUNK_BYTES)
    unpacker.push(await slice(file, start + at, Math.min(CHUNK_BYTES, entry.packedSize - at)));
  const bytes = unpacker.finish();
  if (checksumOf(bytes) !== entry.checksum) throw damagedEntry();
  return bytes;
}

const lenientUtf8 = new TextDecoder();

/** A zip's notes tend to use the words of its names, and link to them. */
async function encodingOf(file: StoredFile, legacy: Listed[], all: Listed[]): Promise<NameEncoding> {
  const notes = all
    .filter(({ size, locked }) => size > 0 && size <= SAMPLE.noteBytes && !locked)
    .filter(({ name }) => /\.(?:md|txt|html?|csv)$/i.test(lenientUtf8.decode(name.subarray(-5))));
  let words = '';
  for (const note of notes.slice(0, SAMPLE.notes)) {
    const decoded = await unpacked(file, note).then(decodeText, () => null);
    if (decoded && !decoded.guessed) words += decoded.text;
  }
  const step = Math.ceil(legacy.length / SAMPLE.names);
  const names = legacy.filter((_, at) => at % step === 0).map(({ name }) => name.subarray(0, 1000));
  return likelyNameEncoding(names, words);
}

/** Lists a zip without unpacking it. */
export async function zipEntries(file: StoredFile, pause: () => Promise<void>): Promise<ArchiveEntry[]> {
  const tail = await file.read({ start: Math.max(file.size - TAIL_BYTES, 0), end: file.size });
  const place = directoryPlace(tail, file.size);
  const listed: Listed[] = [];
  for (const entry of listedIn(await file.read({ start: place.start, end: place.end }), place)) {
    if (!entry.isFolder && listed.push(entry) % 1000 === 0) await pause();
  }
  // Many programs write UTF-8 and do not say so. A short name in a code page can pass for it by chance.
  const unmarked = listed.filter(({ isUtf8, name }) => !isUtf8 && name.some((byte) => byte >= 0x80));
  const unsound = unmarked.filter(({ name }) => exactText(name) === null);
  const legacy = unsound.length * 2 > unmarked.length ? unmarked : unsound;
  const encoding = legacy.length > 0 ? await encodingOf(file, legacy, listed) : undefined;
  const isLegacy = new Set(legacy);
  return listed
    .map((entry): ArchiveEntry => {
      const own = isLegacy.has(entry) ? encoding : undefined;
      const { size, modified, locked, isLink } = entry;
      const name = own ? own.decode(entry.name) : lenientUtf8.decode(entry.name);
      return { name, guess: own?.label, size, modified, locked, isLink, read: () => unpacked(file, entry) };
    })
    .filter(({ name, size }) => size > 0 || !name.endsWith('\\'));
}
