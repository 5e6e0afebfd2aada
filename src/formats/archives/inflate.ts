import { Inflate, inflateSync } from 'fflate';
import { Problem } from '../../model/problem';
import { damagedEntry, type Listed } from './zip-layout';

const [STORED, DEFLATED] = [0, 8];
/** Deflate packs a thousand to one at best, so one step gives at most 16 MB. */
export const STEP_BYTES = 16_384;

/** Takes deflated bytes piece by piece. `take` can stop it by throwing, long before a bomb has gone off. */
export function inflating(take: (bytes: Uint8Array) => void): (packed: Uint8Array) => void {
  const stream = new Inflate(take);
  return (packed) => {
    for (let at = 0; at < packed.length; at += STEP_BYTES) stream.push(packed.subarray(at, at + STEP_BYTES));
  };
}

/** Unpacks one entry from its pieces, to no more than it declares, so that its stated size can be trusted. */
export class Unpacker {
  private readonly bytes: Uint8Array;
  private filled = 0;
  private inflate?: (packed: Uint8Array) => void;

  constructor(private readonly entry: Listed) {
    if (entry.method !== STORED && entry.method !== DEFLATED)
      throw new Problem('It is packed in a way that Seedbed cannot read. Unpack the archive first.');
    this.bytes = new Uint8Array(entry.size);
  }

  push(packed: Uint8Array): void {
    const { method, packedSize, size } = this.entry;
    try {
      if (method === STORED) this.take(packed);
      // A stream costs more to set up than a note does to unpack.
      else if (packedSize <= STEP_BYTES) this.take(inflateSync(packed, { out: new Uint8Array(size + 1) }));
      else (this.inflate ??= inflating((bytes) => this.take(bytes)))(packed);
    } catch {
      throw damagedEntry();
    }
  }

  finish(): Uint8Array {
    if (this.filled < this.bytes.length) throw damagedEntry();
    return this.bytes;
  }

  private take(bytes: Uint8Array): void {
    this.bytes.set(bytes, this.filled);
    this.filled += bytes.length;
  }
}

let remainders: Int32Array | undefined;

/** CRC-32, going on from that of the bytes before. */
export function checksumOf(bytes: Uint8Array, before = 0): number {
  const table = (remainders ??= Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
    return value;
  }));
  let sum = ~before;
  for (let at = 0; at < bytes.length; at++) sum = table[(sum ^ bytes[at]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}
