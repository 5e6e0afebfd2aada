import { Reader, ZipReader, configure, type FileEntry } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { Problem } from '../../model/problem';
import { counted } from '../../text/wording';
import { tooLarge, type StoredFile } from '../input-file';
import { LARGEST_FILE_BYTES, MOST_ARCHIVE_ENTRIES } from '../limits';

export interface ZipEntry {
  /** As the archive has it, which can be anything. */
  name: string;
  size: number;
  modified: number | undefined;
  locked: boolean;
  isLink: boolean;
  read(): Promise<Uint8Array>;
}

configure({ useWebWorkers: false });

class RangeReader extends Reader<StoredFile> {
  constructor(private readonly file: StoredFile) {
    super(file);
    this.size = file.size;
  }

  override async readUint8Array(start: number, length: number): Promise<Uint8Array> {
    // The library views the result's whole buffer, so it needs one of its own.
    return new Uint8Array(await this.file.read({ start, end: Math.min(start + length, this.size) }));
  }
}

/** Unpacks no more than the entry declares, so that its stated size can be trusted. */
async function unpacked(entry: FileEntry): Promise<Uint8Array> {
  if (entry.uncompressedSize > LARGEST_FILE_BYTES)
    throw new Problem(`${tooLarge(entry.uncompressedSize)} Unpack the archive first.`);
  const bytes = new Uint8Array(entry.uncompressedSize);
  let filled = 0;
  const write = (chunk: Uint8Array): void => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  };
  try {
    await entry.getData(new WritableStream({ write }), { checkCrc32: true });
  } catch (error) {
    const unknownMethod = /not supported/i.test(String(error));
    throw new Problem(
      unknownMethod
        ? 'It is packed in a way that Seedbed cannot read. Unpack the archive first.'
        : 'It is damaged inside its archive.',
    );
  }
  return bytes;
}

/** Lists a zip without unpacking it. */
export async function zipEntries(file: StoredFile, pause: () => Promise<void>): Promise<ZipEntry[]> {
  const reader = new ZipReader(new RangeReader(file), { strictness: 'tolerant', filenameValidation: 'tolerant' });
  const listing = reader.getEntriesGenerator({
    onprogress: (_, total) => {
      if (total > MOST_ARCHIVE_ENTRIES)
        throw new Problem(
          `It holds ${counted(total, 'file')}, and the limit is ${counted(MOST_ARCHIVE_ENTRIES, 'file')}.`,
        );
    },
  });
  const entries: ZipEntry[] = [];
  for (;;) {
    await pause();
    const next = await listing.next().catch((error: unknown) => {
      throw error instanceof Problem ? error : new Problem('It is cut off or damaged, so it cannot be unpacked.');
    });
    if (next.done) return entries;
    const entry = next.value;
    if (entry.directory) continue;
    if (entries.length === MOST_ARCHIVE_ENTRIES)
      throw new Problem(`It holds more than ${counted(MOST_ARCHIVE_ENTRIES, 'file')}.`);
    entries.push({
      name: entry.filename,
      size: entry.uncompressedSize,
      modified: entry.lastModDate.getFullYear() > 1980 ? entry.lastModDate.getTime() : undefined,
      locked: entry.encrypted,
      isLink: ((entry.externalFileAttributes >>> 16) & 0o170000) === 0o120000,
      read: () => unpacked(entry),
    });
  }
}
