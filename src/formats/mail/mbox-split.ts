import { CHUNK_BYTES, asciiOf, type Ranges } from '../ranges';

/** A sender and a date, or nothing as in newer Thunderbird, with a header on the next line. */
export const SEPARATOR =
  /^From (?:-? ?|.{0,200}\b(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? .{0,20}\d:\d\d.{0,60})\r?\n(?=[!-9;-~]{1,80}:)/;
/** Takeout does not always escape a body's `From ` lines, but its own are unmistakable. */
export const GMAIL_SEPARATOR = /^From \d+@xxx .{20,40}\r?\n/;
/** A sender and no date. A line of a message can look like that, so a header that mail has must follow. */
export const BARE_SEPARATOR =
  /^From \S{1,200} ?\r?\n(?=(?:From|To|Date|Subject|Received|Return-Path|Delivered-To|Message-I[Dd]|MIME-Version|X-[\w-]{1,60}):)/;
const LONGEST_SEPARATOR = 512;
const [LINE_FEED, QUOTE_MARK] = [0x0a, 0x3e];

const saysFrom = (bytes: Uint8Array, at: number): boolean =>
  bytes[at] === 0x46 && asciiOf(bytes.subarray(at, at + 5)) === 'From ';

/** Where each message lies, without its separator line. */
export async function* messageRanges(
  file: Ranges,
  chunkBytes = CHUNK_BYTES,
): AsyncGenerator<{ start: number; end: number }> {
  let separator = SEPARATOR;
  let start: number | undefined;
  for (let offset = 0; offset < file.size; offset += chunkBytes) {
    const chunk = await file.slice(offset, offset + chunkBytes + LONGEST_SEPARATOR);
    const lineAfter = (at: number): number => chunk.indexOf(LINE_FEED, at) + 1 || Infinity;
    // A line belongs to the chunk that holds the line feed before it.
    for (let at = offset === 0 ? 0 : lineAfter(0); at <= chunkBytes; at = lineAfter(at)) {
      if (!saysFrom(chunk, at)) continue;
      const text = asciiOf(chunk.subarray(at, at + LONGEST_SEPARATOR));
      if (start === undefined && GMAIL_SEPARATOR.test(text)) separator = GMAIL_SEPARATOR;
      if (start === undefined && !separator.test(text) && BARE_SEPARATOR.test(text)) separator = BARE_SEPARATOR;
      const line = (separator.exec(text) ?? (separator === BARE_SEPARATOR ? SEPARATOR.exec(text) : null))?.[0];
      if (line === undefined) continue;
      if (start !== undefined) yield { start, end: offset + at };
      start = offset + at + line.length;
    }
  }
  if (start !== undefined) yield { start, end: file.size };
}

/** Takes back the `>` that a mailbox puts before a line that would look like a separator. */
export function unescaped(message: Uint8Array): Uint8Array {
  const marks: number[] = [];
  for (let at = message.indexOf(QUOTE_MARK); at >= 0; at = message.indexOf(QUOTE_MARK, at)) {
    const first = at;
    while (message[at] === QUOTE_MARK) at++;
    if (message[first - 1] === LINE_FEED && saysFrom(message, at)) marks.push(first);
  }
  if (marks.length === 0) return message;
  const result = new Uint8Array(message.length - marks.length);
  [-1, ...marks].forEach((mark, count) => result.set(message.subarray(mark + 1, marks[count]), mark + 1 - count));
  return result;
}
