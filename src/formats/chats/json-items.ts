import { CHUNK_BYTES, type Ranges } from '../ranges';

const [QUOTE, BACKSLASH] = [0x22, 0x5c];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

interface Scan {
  depth: number;
  /** The depth at which items lie: 1 in a list, and 0 where objects stand alone. */
  floor?: number;
  inString: boolean;
  /** Where the next chunk is taken up: at 1 if its first byte is escaped. */
  resume: number;
  start: number;
}

/** The items that end in this chunk. */
function scanChunk(chunk: Uint8Array, offset: number, scan: Scan): [number, number][] {
  const found: [number, number][] = [];
  let at = scan.resume;
  for (; at < chunk.length; at++) {
    const byte = chunk[at];
    if (byte === QUOTE) scan.inString = !scan.inString;
    else if (scan.inString) at += Number(byte === BACKSLASH);
    else if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
      scan.floor ??= Number(byte === OPEN_LIST);
      if (scan.depth++ === scan.floor) scan.start = offset + at;
    } else if ((byte === CLOSE_OBJECT || byte === CLOSE_LIST) && --scan.depth === scan.floor) {
      found.push([scan.start, offset + at + 1]);
    }
  }
  scan.resume = at - chunk.length;
  return found;
}

/** The bytes of each object in a JSON list that may be too long for one string, and then null if the list is cut off. */
export async function* jsonItems(file: Ranges, chunkBytes = CHUNK_BYTES): AsyncGenerator<Uint8Array | null> {
  const scan: Scan = { depth: 0, inString: false, resume: 0, start: 0 };
  for (let offset = 0; offset < file.size; offset += chunkBytes) {
    const chunk = await file.slice(offset, offset + chunkBytes);
    for (const [start, end] of scanChunk(chunk, offset, scan)) {
      yield start >= offset ? chunk.subarray(start - offset, end - offset) : await file.slice(start, end);
    }
  }
  if (scan.depth !== 0 || scan.inString) yield null;
}
