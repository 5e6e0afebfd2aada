import { bytesOf } from '../../text/bytes';

const MAGIC = 0x56454253;
const VERSION = 1;
const HEADER = 12;
const KEY_LENGTH = 16;

/** Vectors of one dimension, by their keys. */
export type Entries = [key: string, vector: Int8Array][];

/** A byte for each number. Only the direction matters, so the scale is not kept. */
export function packed(vector: number[]): Int8Array {
  const largest = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return new Int8Array(vector.map((value) => Math.round(127 * (value / largest))));
}

export function unitVector(bytes: Int8Array): Float32Array {
  const vector = new Float32Array(bytes);
  let squares = 0;
  for (let at = 0; at < vector.length; at++) squares += vector[at] * vector[at];
  const length = Math.sqrt(squares);
  for (let at = 0; at < vector.length; at++) vector[at] /= length;
  return vector;
}

/** One file of the cache. docs/contributing/stored-formats.md gives the layout. */
export function pieceOf(entries: Entries): Uint8Array {
  const dimension = entries[0][1].length;
  const bytes = new Uint8Array(HEADER + entries.length * (KEY_LENGTH + dimension));
  const header = new DataView(bytes.buffer);
  [MAGIC, VERSION, dimension].forEach((value, at) => header.setUint32(4 * at, value, true));
  entries.forEach(([key, vector], at) => {
    const start = HEADER + at * (KEY_LENGTH + dimension);
    bytes.set(bytesOf(key), start);
    bytes.set(vector, start + KEY_LENGTH);
  });
  return bytes;
}

/** Nothing, if the bytes are not a piece of this version. */
export function entriesIn(bytes: Uint8Array): Entries {
  if (bytes.length < HEADER) return [];
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const [magic, version, dimension] = [0, 4, 8].map((at) => header.getUint32(at, true));
  const count = (bytes.length - HEADER) / (KEY_LENGTH + dimension);
  if (magic !== MAGIC || version !== VERSION || !Number.isInteger(count)) return [];
  const decoder = new TextDecoder();
  return Array.from({ length: count }, (_, at) => {
    const start = HEADER + at * (KEY_LENGTH + dimension);
    const key = decoder.decode(bytes.subarray(start, start + KEY_LENGTH));
    return [key, new Int8Array(bytes.buffer, bytes.byteOffset + start + KEY_LENGTH, dimension)];
  });
}
