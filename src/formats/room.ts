import { heapBytes } from '#heap-size';
import { Problem } from '../model/problem';
import { sizeInWords } from '../text/wording';

/** Each character of a note takes about this many bytes by the time that the import is planned and written. */
const BYTES_A_CHARACTER = 10;
/** Pictures that were taken out of files wait outside the heap, so they count for less. */
const BYTES_A_PICTURE_BYTE = 0.5;

const bytesFor = (characters: number, pictureBytes: number): number =>
  characters * BYTES_A_CHARACTER + pictureBytes * BYTES_A_PICTURE_BYTE;

/** What one import can still hold. Its notes are all in memory until it is applied. */
export class Room {
  private used = 0;

  constructor(private readonly bytes = heapBytes()) {}

  fits(characters: number, pictureBytes = 0): boolean {
    return this.used + bytesFor(characters, pictureBytes) <= this.bytes;
  }

  /** Throws a `Problem` if this much more would not fit. */
  check(characters: number, pictureBytes = 0): void {
    if (this.fits(characters, pictureBytes)) return;
    const most = sizeInWords(this.bytes / BYTES_A_CHARACTER);
    throw new Problem(
      `With it the import would hold more than fits in memory, about ${most} of text. Import it apart from the rest, or split it.`,
    );
  }

  take(characters: number, pictureBytes = 0): void {
    this.check(characters, pictureBytes);
    this.used += bytesFor(characters, pictureBytes);
  }
}
