import { Problem } from '../../model/problem';

export const damaged = (): Problem => new Problem('It is cut off or damaged.');
export const locked = (): Problem =>
  new Problem('It is locked with a password. Save an unlocked copy, then import again.');

/** Little-endian numbers in bytes. Reading past their end throws a `Problem`. */
export class Binary {
  constructor(readonly bytes: Uint8Array = new Uint8Array()) {}

  get size(): number {
    return this.bytes.length;
  }

  u8(at: number): number {
    if (at < 0 || at >= this.size) throw damaged();
    return this.bytes[at];
  }

  u16(at: number): number {
    return this.u8(at) | (this.u8(at + 1) << 8);
  }

  i16(at: number): number {
    return (this.u16(at) << 16) >> 16;
  }

  u32(at: number): number {
    return this.u16(at) + this.u16(at + 2) * 0x10000;
  }

  f64(at: number): number {
    const { bytes } = this.part(at, 8);
    return new DataView(bytes.buffer, bytes.byteOffset, 8).getFloat64(0, true);
  }

  part(at: number, size = this.size - at): Binary {
    if (at < 0 || size < 0 || at + size > this.size) throw damaged();
    return new Binary(this.bytes.subarray(at, at + size));
  }

  /** Characters of one byte each, or of two, which are their own Unicode numbers. */
  characters(at: number, count: number, isWide: boolean): string {
    const part = this.part(at, isWide ? count * 2 : count);
    const pieces: string[] = [];
    for (let from = 0; from < count; from += PIECE) {
      const length = Math.min(PIECE, count - from);
      const codes = isWide
        ? Uint16Array.from({ length }, (_, n) => part.u16((from + n) * 2))
        : part.bytes.subarray(from, from + length);
      pieces.push(String.fromCharCode.apply(null, codes as unknown as number[]));
    }
    return pieces.join('');
  }
}

/** Few enough to pass as a function's arguments. */
const PIECE = 8192;

/** For a part whose damage must not cost the document. */
export function unlessDamaged<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}
