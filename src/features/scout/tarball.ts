import { Gunzip } from 'fflate';
import { Problem } from '../../model/problem';

const BLOCK = 512;
/** Small enough that one piece cannot unpack to much before the limit is seen. */
const PIECE = 4096;

function unpacked(packed: Uint8Array, limit: number): Uint8Array {
  const whole = new Uint8Array(limit);
  let length = 0;
  const stream = new Gunzip((chunk) => {
    if (length + chunk.length > limit) throw new Problem('It unpacks to more than the limit for one tool.');
    whole.set(chunk, length);
    length += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length; at += PIECE)
      stream.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
  } catch (error) {
    throw error instanceof Problem ? error : new Problem('Its archive is damaged.');
  }
  return whole.subarray(0, length);
}

/** The ordinary files of a package's archive, without its top folder. Their names are only ever shown. */
export function filesInTarball(packed: Uint8Array, limit: number): { path: string; bytes: Uint8Array }[] {
  const tar = unpacked(packed, limit);
  const files = [];
  for (let at = 0; at + BLOCK <= tar.length && tar[at] !== 0;) {
    const field = (start: number, length: number): string =>
      new TextDecoder().decode(tar.subarray(at + start, at + start + length)).split('\0')[0];
    const size = Math.max(parseInt(field(124, 12), 8) || 0, 0);
    const path = [field(345, 155), field(0, 100)]
      .filter(Boolean)
      .join('/')
      .replace(/^[^/]*\//, '');
    if (['', '0'].includes(field(156, 1))) files.push({ path, bytes: tar.subarray(at + BLOCK, at + BLOCK + size) });
    at += BLOCK * (1 + Math.ceil(size / BLOCK));
  }
  return files;
}
