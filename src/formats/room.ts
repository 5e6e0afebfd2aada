import { heapBytes } from '#heap-size';
import { Problem } from '../model/problem';
import { sizeInWords } from '../text/wording';

/** Each character of a note takes about this many bytes by the time that the import is planned and written. */
const BYTES_A_CHARACTER = 10;
/** Pictures that were taken out of files wait outside the heap, so they count for less. */
const BYTES_A_PICTURE_BYTE = 0.5;

/** What one import can still hold. Its notes are all in memory until it is applied. */
export class Room {
  private used = 0;

  constructor(private readonly bytes = heapBytes()) {}

  /** Throws a `Problem` if this much more would not fit. */
  check(characters: number, pictureBytes = 0): number {
    const needed = characters * BYTES_A_CHARACTER + pictureBytes * BYTES_A_PICTURE_BYTE;
    if (this.used + needed <= this.bytes) return needed;
    const most = sizeInWords(this.bytes / BYTES_A_CHARACTER);
    throw new Problem(
      `With it the import would hold more than fits in memory, about ${most} of text. Import it apart from the rest, or split it.`,
    );
  }

  take(characters: number, pictureBytes = 0): void {
    this.used += this.check(characters, pictureBytes);
  }
}
