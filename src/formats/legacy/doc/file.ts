import { Problem } from '../../../model/problem';
import { Binary, damaged, locked } from '../binary';
import type { Storage } from '../compound';

/** The places of the parts in the file's opening list. */
const PARTS = {
  ...{
    styles: 1,
    footnoteMarks: 2,
    footnotes: 3,
    commentMarks: 4,
    comments: 5,
    characterPages: 12,
    paragraphPages: 13,
  },
  ...{ fonts: 15, pieces: 33, commenters: 36, anchors: 40, endnoteMarks: 46, endnotes: 47, drawings: 50 },
  ...{ boxes: 56, lists: 73, listUses: 74 },
};
/** The kinds of text, in the order in which they follow each other. */
const STORIES = ['body', 'footnotes', 'headers', 'macros', 'comments', 'endnotes', 'boxes'] as const;
const FIRST_OF_WORD_97 = 0xc0;
const [ENCRYPTED, SECOND_TABLE] = [0x100, 0x200];

export interface Span {
  start: number;
  end: number;
}

/** The streams of a Word 97–2003 file. */
export class WordFile {
  readonly main: Binary;
  readonly table: Binary;
  readonly data: Binary;

  constructor(storage: Storage) {
    this.main = storage.stream('WordDocument') ?? new Binary();
    const flags = this.main.u16(0x0a);
    if (flags & ENCRYPTED) throw locked();
    if (this.main.u16(2) < FIRST_OF_WORD_97)
      throw new Problem('It is from Word 95 or earlier. Save it as .docx, then import again.');
    const table = storage.stream(flags & SECOND_TABLE ? '1Table' : '0Table');
    if (!table) throw damaged();
    this.table = table;
    this.data = storage.stream('Data') ?? new Binary();
  }

  /** With `toEnd`, all that follows it too. An absent part is empty. */
  part(name: keyof typeof PARTS, toEnd = false): Binary {
    const at = 0x9a + PARTS[name] * 8;
    const size = this.main.u32(at + 4);
    return size === 0 ? new Binary() : this.table.part(this.main.u32(at), toEnd ? undefined : size);
  }

  story(name: (typeof STORIES)[number]): Span {
    const lengths = STORIES.slice(0, STORIES.indexOf(name) + 1).map((_, at) => this.main.u32(0x4c + at * 4));
    const end = lengths.reduce((sum, length) => sum + length);
    return { start: end - lengths[lengths.length - 1], end };
  }
}

const MOST_SPANS = 500_000;

/** Word's usual table: a list of positions, then a record of this size for each span between two. */
export function spansIn(list: Binary, size: number): (Span & { record: Binary })[] {
  const length = Math.max(Math.floor((list.size - 4) / (4 + size)), 0);
  if (length > MOST_SPANS) throw damaged();
  return Array.from({ length }, (_, at) => ({
    start: list.u32(at * 4),
    end: list.u32(at * 4 + 4),
    record: list.part((length + 1) * 4 + at * size, size),
  }));
}

/** Of spans in order, the one that holds a position. */
export function spanAt<Found extends Span>(spans: Found[], position: number): Found | undefined {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle].end <= position) low = middle + 1;
    else high = middle;
  }
  return low < spans.length && spans[low].start <= position ? spans[low] : undefined;
}
