import { Problem } from '../../model/problem';
import { counted, sizeInWords } from '../../text/wording';
import { HIGHEST_PACKING_RATIO, LARGEST_FILE_BYTES, LARGEST_UNPACKED_BYTES, MOST_ARCHIVE_ENTRIES } from '../limits';

/** A file in a zip or a tar. */
export interface ArchiveEntry {
  /** As the archive has it, which can be anything. */
  name: string;
  /** The code page of its name, where that had to be guessed. */
  guess?: string;
  size: number;
  modified: number | undefined;
  locked: boolean;
  isLink: boolean;
  read(): Promise<Uint8Array>;
  /** Where a part can be had without unpacking the whole. */
  slice?(start: number, end: number): Promise<Uint8Array>;
}

/** Refuses the outermost archive, and not only the one inside it that went too far. */
export class OverLimit extends Problem {}

/** What an archive has given so far, with those inside it. */
export class Allowance {
  entries = 0;
  private bytes = 0;

  constructor(private readonly packedSize: number) {}

  take(entries: number, bytes: number): void {
    this.entries += entries;
    this.bytes += bytes;
    const most = Math.min(
      LARGEST_UNPACKED_BYTES,
      Math.max(LARGEST_FILE_BYTES, this.packedSize * HIGHEST_PACKING_RATIO),
    );
    if (this.entries > MOST_ARCHIVE_ENTRIES)
      throw new OverLimit(`It holds more than ${counted(MOST_ARCHIVE_ENTRIES, 'file')}.`);
    if (this.bytes > most)
      throw new OverLimit(`It would unpack to over ${sizeInWords(most)}, the limit for an archive of its size.`);
  }
}
