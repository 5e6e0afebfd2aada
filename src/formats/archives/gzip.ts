import { Gunzip } from 'fflate';
import { Problem } from '../../model/problem';
import { STEP_BYTES, checksumOf } from './inflate';

/** Anything that gives its bytes by range. A range past the end gives fewer. */
export type Ranged = (start: number, end: number) => Promise<Uint8Array>;

export const cutOffOrDamaged = (): Problem => new Problem('It is cut off or damaged. Download it again.');

/**
 * A gzip file can only be read forwards. So the unpacker's state is kept at the start of each stretch, in about 50 kB,
 * and a later read starts there. Stretches grow with the file, so that a large one has hundreds and not thousands.
 */
const stretchBytes = (start: number): number => Math.max(1_000_000, start / 256);
/** How far back deflate refers. */
const HISTORY_BYTES = 32_768;
const READ_BYTES = 16 * STEP_BYTES;
/** A tar that was written to a pipe has zeros after its checksum. */
const PADDING_BYTES = 65_536;

/** The fields in which fflate keeps its place, its output and its unread input. It has no call to copy a stream. */
interface State {
  s: { b?: number };
  o: Uint8Array;
  p: Uint8Array;
}

function copyOf(stream: Gunzip): Gunzip {
  const { s, o, p } = stream as unknown as State;
  const history = o.slice(Math.max((s.b ?? 0) - HISTORY_BYTES, 0), s.b ?? 0);
  const state: State = { s: { ...s, b: history.length }, o: history, p: new Uint8Array(p) };
  return Object.assign(new Gunzip(), stream, state, { ondata: undefined, onmember: undefined });
}

interface Stretch {
  start: number;
  packedStart: number;
  stream: Gunzip;
}

/** The stretches that were read last, of all files, so that an import of many holds no more. */
let recent: { stretch: Stretch; bytes: Promise<Uint8Array> }[] = [];

function remember(stretch: Stretch, bytes: Promise<Uint8Array>): Promise<Uint8Array> {
  recent = [{ stretch, bytes }, ...recent.filter((one) => one.stretch !== stretch).slice(0, 2)];
  bytes.catch(() => (recent = []));
  return bytes;
}

function joined(pieces: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

const holdsNumber = (bytes: Uint8Array, number: number): boolean =>
  bytes.some((_, at) => [0, 1, 2, 3].every((step) => bytes[at + step] === ((number >>> (8 * step)) & 255)));

/** What a gzip file holds, by range. It is read forwards once, by one caller, and after that in any order. */
export class Gzipped {
  private readonly stretches: Stretch[] = [];
  private next?: Stretch = { start: 0, packedStart: 0, stream: new Gunzip() };
  private checksum = 0;

  constructor(
    private readonly packed: Ranged,
    private readonly packedSize: number,
    private readonly pause: () => Promise<void>,
  ) {}

  readonly read: Ranged = async (start, end) => {
    while (this.next && this.next.start < end) await this.advance(this.next);
    const pieces: Uint8Array[] = [];
    for (const [at, stretch] of this.stretches.entries()) {
      if (stretch.start >= end || (this.stretches[at + 1]?.start ?? Infinity) <= start) continue;
      const known = recent.find((one) => one.stretch === stretch)?.bytes;
      const bytes = await remember(stretch, known ?? this.unpack(stretch).then((again) => again.bytes));
      pieces.push(bytes.subarray(Math.max(start - stretch.start, 0), end - stretch.start));
    }
    return joined(pieces);
  };

  private async advance(stretch: Stretch): Promise<void> {
    await this.pause();
    // A file can be several gzips in a row, each of which ends with its checksum.
    const ends: [start: number, end: number, checksum: number][] = [];
    const { bytes, next } = await this.unpack(stretch, {
      ondata: (piece) => (this.checksum = checksumOf(piece, this.checksum)),
      onmember: (offset) => {
        ends.push([offset - 8, offset - 4, this.checksum]);
        this.checksum = 0;
      },
    });
    if (!next) ends.push([Math.max(this.packedSize - PADDING_BYTES, 0), this.packedSize, this.checksum]);
    for (const [start, end, checksum] of ends)
      if (!holdsNumber(await this.packed(start, end), checksum)) throw cutOffOrDamaged();
    this.stretches.push(stretch);
    this.next = next;
    await remember(stretch, Promise.resolve(bytes));
  }

  private async unpack(
    from: Stretch,
    watcher?: Pick<Gunzip, 'ondata' | 'onmember'>,
  ): Promise<{ bytes: Uint8Array; next?: Stretch }> {
    const stream = copyOf(from.stream);
    const pieces: Uint8Array[] = [];
    let length = 0;
    stream.onmember = watcher?.onmember;
    stream.ondata = (piece, isLast) => {
      watcher?.ondata(piece, isLast);
      pieces.push(piece);
      length += piece.length;
    };
    for (let start = from.packedStart; start < this.packedSize; start += READ_BYTES) {
      const packed = await this.packed(start, Math.min(start + READ_BYTES, this.packedSize));
      for (let at = 0; at < packed.length; at += STEP_BYTES) {
        if (length >= stretchBytes(from.start)) {
          const next = { start: from.start + length, packedStart: start + at, stream: copyOf(stream) };
          return { bytes: joined(pieces), next };
        }
        try {
          stream.push(packed.subarray(at, at + STEP_BYTES));
        } catch {
          // Padding or damage. The checksum tells which.
          return { bytes: joined(pieces) };
        }
      }
    }
    return { bytes: joined(pieces) };
  }
}
