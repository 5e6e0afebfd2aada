import { roman } from '../../html/list-numbers';
import type { Binary } from '../binary';
import type { WordFile } from './file';

interface Level {
  start: number;
  kind: number;
  /** Shows the levels above it in digits. */
  isLegal: boolean;
  /** The characters 0 to 8 stand for the numbers of those levels. */
  pattern: string;
}

/** One use of a list. Uses of the same list count on from each other, unless they say where to start. */
interface Use {
  levels: Level[];
  counts: (number | undefined)[];
  restarts: Map<number, number>;
}

const [UPPER_ROMAN, LOWER_ROMAN, UPPER_LETTER, LOWER_LETTER, PADDED, BULLET, NOTHING] = [1, 2, 3, 4, 22, 23, 255];
const [LEVELS, MOST_LISTS, LONGEST_PATTERN] = [9, 4096, 100];

function numeral(number: number, kind: number): string {
  if (kind === NOTHING || kind === BULLET) return '';
  if (kind === PADDED) return String(number).padStart(2, '0');
  if (kind < UPPER_ROMAN || kind > LOWER_LETTER || number < 1 || number > 3999) return String(number);
  const text =
    kind > LOWER_ROMAN ? String.fromCharCode(97 + ((number - 1) % 26)).repeat(Math.ceil(number / 26)) : roman(number);
  return kind === UPPER_ROMAN || kind === UPPER_LETTER ? text.toUpperCase() : text;
}

/** Reads one record after another. */
class Cursor {
  constructor(private rest: Binary) {}

  take(size: number): Binary {
    const taken = this.rest.part(0, size);
    this.rest = this.rest.part(size);
    return taken;
  }

  level(): Level {
    const head = this.take(28);
    this.take(head.u8(24) + head.u8(25));
    const length = this.take(2).u16(0);
    const pattern = this.take(length * 2).characters(0, Math.min(length, LONGEST_PATTERN), true);
    return { start: head.u32(0), kind: head.u8(4), isLegal: (head.u8(5) & 4) > 0, pattern };
  }
}

export function listUses(file: WordFile): Use[] {
  if (file.part('lists').size === 0 || file.part('listUses').size === 0) return [];
  const defined = new Cursor(file.part('lists', true));
  const heads = Array.from({ length: Math.min(defined.take(2).u16(0), MOST_LISTS) }, () => defined.take(28));
  const lists = new Map<number, Omit<Use, 'restarts'>>(
    heads.map((head) => [
      head.u32(0),
      { levels: Array.from({ length: head.u8(26) & 1 ? 1 : LEVELS }, () => defined.level()), counts: [] },
    ]),
  );
  const used = new Cursor(file.part('listUses', true));
  return Array.from({ length: Math.min(used.take(4).u32(0), MOST_LISTS) }, () => used.take(16)).map((head) => {
    const list = lists.get(head.u32(0));
    const use: Use = { levels: [...(list?.levels ?? [])], counts: list?.counts ?? [], restarts: new Map() };
    used.take(4);
    for (let left = head.u8(12); left > 0; left--) {
      const change = used.take(8);
      const [flags, level] = [change.u8(4), change.u8(4) & 15];
      if (flags & 0x20) use.levels[level] = used.level();
      if (flags & 0x10) use.restarts.set(level, flags & 0x20 ? use.levels[level].start : change.u32(0));
    }
    return use;
  });
}

/** Counts an item, and gives the bullet or number that Word shows before it. */
export function nextLabel({ levels, counts, restarts }: Use, depth: number): string {
  const level = levels.at(depth);
  if (!level) return '•';
  counts[depth] = restarts.get(depth) ?? (counts[depth] ?? level.start - 1) + 1;
  counts.length = depth + 1;
  restarts.delete(depth);
  if (level.kind === BULLET) return '•';
  const pieces = Array.from(level.pattern, (character) => {
    const at = character.charCodeAt(0);
    if (at >= LEVELS) return character;
    const { start = 1, kind = 0 } = levels.at(at) ?? {};
    return numeral(at > depth ? start : (counts[at] ??= start), level.isLegal ? 0 : kind);
  });
  return pieces.join('').trim();
}
