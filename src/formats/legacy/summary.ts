import type { Stated } from '../documents/properties';
import { unlessDamaged, type Binary } from './binary';
import { CodePages, WESTERN } from './code-pages';
import type { Storage } from './compound';

const [CODE_PAGE, TITLE, AUTHOR] = [1, 2, 4];
const [NARROW, WIDE] = [0x1e, 0x1f];

function statedInSet(set: Binary): Stated {
  const values = new Map<number, Binary>();
  for (let at = 0; at < Math.min(set.u32(4), 100); at++)
    values.set(set.u32(8 + at * 8), set.part(set.u32(12 + at * 8)));
  const page = values.get(CODE_PAGE)?.u16(4) ?? WESTERN;
  const textOf = (value?: Binary): string | undefined => {
    if (value?.u16(0) === WIDE) return value.characters(8, value.u32(4), true).split('\0')[0];
    if (value?.u16(0) !== NARROW) return undefined;
    return new CodePages().decode(value.part(8, value.u32(4)).bytes, page).split('\0')[0];
  };
  return { title: textOf(values.get(TITLE)), author: textOf(values.get(AUTHOR)) };
}

/** The title and author in a compound file's properties. */
export function summaryOf(storage: Storage): Stated {
  const read = (): Stated | undefined => {
    const stream = storage.stream('\x05SummaryInformation');
    return stream && statedInSet(stream.part(stream.u32(44)));
  };
  return unlessDamaged(read) ?? {};
}
