import { unlessDamaged, type Binary } from '../binary';
import type { Extras } from '../story';
import { spansIn, type WordFile } from './file';

type Picture = Extras['pictures'][number];

interface Art {
  kind: number;
  instance: number;
  content: Binary;
}

const [STORED, SHAPE, SHAPE_PROPERTIES, PICTURE_NUMBER] = [0xf007, 0xf00a, 0xf00b, 0x104];
const BITMAPS = new Map([
  [0xf01d, 'jpg'],
  [0xf02a, 'jpg'],
  [0xf01e, 'png'],
  [0xf029, 'tiff'],
]);
const NAMED_PICTURE = 0x66;

/** Office's drawing records, with those inside containers. */
function* recordsIn(bytes: Binary, isDrawingList = false): Generator<Art> {
  for (let at = 0, outerEnd = 0; at + 8 <= bytes.size;) {
    // In the file's list, one byte stands before each drawing but the first.
    if (isDrawingList && at > 0 && at === outerEnd) at++;
    const [options, size] = [bytes.u16(at), bytes.u32(at + 4)];
    if (at >= outerEnd) outerEnd = at + 8 + size;
    if ((options & 15) === 15) at += 8;
    else {
      yield { kind: bytes.u16(at + 2), instance: options >> 4, content: bytes.part(at + 8, size) };
      at += 8 + size;
    }
  }
}

function bitmapIn(bytes: Binary): Picture | undefined {
  const extension = BITMAPS.get(bytes.u16(2));
  const idBytes = bytes.u16(0) & 0x10 ? 32 : 16;
  return extension ? { extension, bytes: bytes.part(8, bytes.u32(4)).part(idBytes + 1).bytes } : undefined;
}

/** A picture follows its entry, or is elsewhere in the main stream. */
function storedPicture(entry: Binary, { main }: WordFile): Picture | undefined {
  const end = 36 + entry.u8(33);
  return unlessDamaged(() => bitmapIn(entry.size > end ? entry.part(end) : main.part(entry.u32(28))));
}

export function inlinePicture(file: WordFile, place: number): Picture | undefined {
  return unlessDamaged(() => {
    const whole = file.data.part(place, file.data.u32(place));
    const start = whole.u16(4) + (whole.u16(6) === NAMED_PICTURE ? 1 + whole.u8(whole.u16(4)) : 0);
    let left = 50;
    for (const { kind, content } of recordsIn(whole.part(start))) {
      if (kind === STORED) return storedPicture(content, file);
      if (left-- === 0) break;
    }
    return undefined;
  });
}

/** The shapes that float over the text, by the position of their anchors. */
export function floatingShapes(file: WordFile): Map<number, { id: number; picture?: Picture }> {
  const stored: (Picture | undefined)[] = [];
  const pictures = new Map<number, Picture | undefined>();
  unlessDamaged(() => {
    let shape = 0;
    for (const { kind, instance, content } of recordsIn(file.part('drawings'), true)) {
      if (kind === STORED) stored.push(storedPicture(content, file));
      else if (kind === SHAPE) shape = content.u32(0);
      else if (kind === SHAPE_PROPERTIES)
        for (let at = 0; at < instance * 6; at += 6)
          if ((content.u16(at) & 0x3fff) === PICTURE_NUMBER) pictures.set(shape, stored[content.u32(at + 2) - 1]);
    }
  });
  return new Map(
    spansIn(file.part('anchors'), 26).map(({ start, record }) => [
      start,
      { id: record.u32(0), picture: pictures.get(record.u32(0)) },
    ]),
  );
}
