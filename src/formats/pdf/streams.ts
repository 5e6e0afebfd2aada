import { Problem, isProblem } from '../../model/problem';
import { sizeInWords } from '../../text/wording';
import { inflating } from '../archives/inflate';
import { asciiOf } from '../ranges';

/** PDF.js holds a page's instructions whole, and one string in them at 8 bytes a character or more. */
const LARGEST_STREAM_BYTES = 30_000_000;
/** Deflate packs a thousand to one at best, so a shorter stream cannot pass the limit. */
const SHORTEST_CHECKED = LARGEST_STREAM_BYTES / 1032;
const DICTIONARY_BYTES = 1000;
const [KEYWORD, ZLIB_HEADER_BYTES] = ['stream', 2];

function nextKeyword(bytes: Uint8Array, from: number): number {
  const last = KEYWORD.length - 1;
  for (let at = bytes.indexOf(0x6d, from + last); at >= 0; at = bytes.indexOf(0x6d, at + 1)) {
    if (bytes[at - 1] === 0x61 && asciiOf(bytes.subarray(at - last, at + 1)) === KEYWORD) return at - last;
  }
  return bytes.length;
}

/** Refuses a PDF that would unpack hugely. Pictures and attached files do not count, as they are never unpacked. */
export async function checkStreams(bytes: Uint8Array, pause: () => Promise<void>): Promise<void> {
  for (let at = nextKeyword(bytes, 0), end = 0; at < bytes.length; at = end) {
    end = nextKeyword(bytes, at + 1);
    if (end - at < SHORTEST_CHECKED) continue;
    await pause();
    const before = asciiOf(bytes.subarray(Math.max(at - DICTIONARY_BYTES, 0), at));
    const dictionary = before.slice(before.lastIndexOf(' obj') + 1);
    if (!dictionary.includes('/Fl') || /\/(?:Image|EmbeddedFile)\b/.test(dictionary)) continue;
    let size = 0;
    const inflate = inflating(({ length }) => {
      if ((size += length) > LARGEST_STREAM_BYTES)
        throw new Problem(`A part of it would unpack to more than ${sizeInWords(LARGEST_STREAM_BYTES)}.`);
    });
    try {
      inflate(bytes.subarray(bytes.indexOf(0x0a, at) + 1 + ZLIB_HEADER_BYTES, end));
    } catch (error) {
      // Whether a stream is locked or damaged is for PDF.js to say.
      if (isProblem(error)) throw error;
    }
  }
}
