import { UNSPACED } from './tokens';

const GAP = 1;
const IDEOGRAPH = 2;
/** An accent, Hangul letter or kana mark that stands apart, as macOS stores them in file names. */
const LOOSE_MARK = 3;
const LOOSE_MARKS = /[\u0300-\u036f]|[\u1100-\u11ff]|[\u3099-\u309a]/;
/** Longer runs of letters are hashes and encoded data. */
const LONGEST_WORD = 32;
/** A slot holds two hashes, and the word's number plus one. */
const SLOT = 3;

/** For each character, its kind, or for a letter its lower case, which is above every kind. Zero until it is met. */
const kinds = new Uint16Array(0x10000);
const encoder = new TextEncoder();

function learn(code: number): number {
  const character = String.fromCharCode(code);
  if (!/[\p{L}\p{N}\p{M}]/u.test(character)) return (kinds[code] = GAP);
  if (LOOSE_MARKS.test(character)) return (kinds[code] = LOOSE_MARK);
  return (kinds[code] = UNSPACED.test(character) ? IDEOGRAPH : character.toLowerCase().charCodeAt(0));
}

/**
 * Numbers the words of many texts without making a string for each occurrence, which is most of the cost of reading
 * a large pile. Scripts without spaces give each character and each pair, since a dictionary is slow and misses names.
 * Words are told apart by two 32-bit hashes, which a million words share with a chance far below one in a million.
 */
export class Lexicon {
  /** In lower case, by number. */
  readonly words: string[] = [];
  private slots = new Int32Array(SLOT << 12);
  private mask = (1 << 12) - 1;
  private found = new Int32Array(0);
  private bytes = new Uint8Array(0);

  /** The number of each word in turn. The next scan overwrites them. */
  scan(text: string): Int32Array {
    let count = this.read(text, false);
    if (count < 0) count = this.read(text.normalize('NFC'), true);
    return this.found.subarray(0, count);
  }

  /** Returns how many words it found, or -1 for a text that must be composed first. */
  private read(text: string, composed: boolean): number {
    const { length } = text;
    if (this.found.length < 2 * length) this.found = new Int32Array(4 * length);
    if (this.bytes.length <= 3 * length) this.bytes = new Uint8Array(6 * length + 1);
    const { found, bytes } = this;
    // Bytes are read faster than a string's characters, and most are their character.
    bytes[encoder.encodeInto(text, bytes).written] = 32;
    let byte = 0;
    let count = 0;
    let start = 0;
    let first = 0;
    let second = 0;
    let ideograph = -2;
    for (let at = 0; at <= length; at++) {
      let code = bytes[byte++];
      if (code > 0x7f) {
        // Each half of a surrogate pair takes two of its four bytes.
        byte += (code & 0xf0) === 0xe0 ? 2 : 1;
        code = text.charCodeAt(at);
      }
      let kind = kinds[code] || learn(code);
      if (kind === LOOSE_MARK) {
        if (!composed) return -1;
        kind = code;
      }
      if (kind > LOOSE_MARK) {
        first = Math.imul(first ^ kind, 0x01000193);
        second = (Math.imul(second, 0x2c1b3c6d) + kind) | 0;
        continue;
      }
      if (at > start && at - start <= LONGEST_WORD) found[count++] = this.numberOf(text, start, at, first, second);
      start = at + 1;
      first = second = 0;
      if (kind !== IDEOGRAPH) continue;
      found[count++] = this.numberOf(text, at, at + 1, Math.imul(code, 0x01000193), code);
      if (ideograph === at - 1) {
        const pair = (text.charCodeAt(at - 1) << 16) | code;
        found[count++] = this.numberOf(text, at - 1, at + 1, Math.imul(pair, 0x01000193), pair);
      }
      ideograph = at;
    }
    return count;
  }

  private slotOf(first: number, second: number): number {
    const { slots, mask } = this;
    for (let place = (first ^ (first >>> 15)) & mask; ; place = (place + 1) & mask) {
      const slot = place * SLOT;
      if ((slots[slot] === first && slots[slot + 1] === second) || slots[slot + 2] === 0) return slot;
    }
  }

  private numberOf(text: string, start: number, end: number, first: number, second: number): number {
    const slot = this.slotOf(first, second);
    return (this.slots[slot + 2] || this.enter(text.slice(start, end), slot, first, second)) - 1;
  }

  private enter(word: string, slot: number, first: number, second: number): number {
    this.slots[slot] = first;
    this.slots[slot + 1] = second;
    this.slots[slot + 2] = this.words.push(word.toLowerCase());
    if (this.words.length * 2 > this.mask) this.grow();
    return this.words.length;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    this.mask = this.mask * 2 + 1;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 2] === 0) continue;
      const to = this.slotOf(old[from], old[from + 1]);
      for (let at = 0; at < SLOT; at++) this.slots[to + at] = old[from + at];
    }
  }
}
