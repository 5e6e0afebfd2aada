import { UNSPACED } from './tokens';

const [UNKNOWN, GAP, LETTER, IDEOGRAPH] = [0, 1, 2, 3];
/** Longer runs of letters are hashes and encoded data. */
const LONGEST_WORD = 32;

const kinds = new Uint8Array(0x10000);
const lowered = new Uint16Array(0x10000);

function learn(code: number): number {
  const character = String.fromCharCode(code);
  lowered[code] = character.toLowerCase().charCodeAt(0);
  if (!/[\p{L}\p{N}\p{M}]/u.test(character)) return (kinds[code] = GAP);
  return (kinds[code] = UNSPACED.test(character) ? IDEOGRAPH : LETTER);
}

/**
 * Numbers the words of many texts without making a string for each occurrence, which is most of the cost of reading
 * a large pile. Scripts without spaces give each character and each pair, since a dictionary is slow and misses names.
 */
export class Lexicon {
  /** In lower case, by number. */
  readonly words: string[] = [];
  private readonly hashes: number[] = [];
  private slots = new Int32Array(1 << 12).fill(-1);

  /** Calls `visit` with the number of each word in turn. */
  scan(text: string, visit: (word: number) => void): void {
    let start = -1;
    let hash = 0;
    let previous = GAP;
    for (let at = 0; at <= text.length; at++) {
      const code = at < text.length ? text.charCodeAt(at) : 32;
      const kind = kinds[code] === UNKNOWN ? learn(code) : kinds[code];
      if (kind === LETTER) {
        if (start < 0) {
          start = at;
          hash = 0;
        }
        hash = Math.imul(hash ^ lowered[code], 0x01000193);
      } else {
        if (start >= 0 && at - start <= LONGEST_WORD) visit(this.numberOf(text, start, at, hash));
        start = -1;
        if (kind === IDEOGRAPH) {
          visit(this.numberOf(text, at, at + 1, Math.imul(code, 0x01000193)));
          if (previous === IDEOGRAPH) {
            visit(this.numberOf(text, at - 1, at + 1, Math.imul((text.charCodeAt(at - 1) << 16) | code, 0x01000193)));
          }
        }
      }
      previous = kind;
    }
  }

  private numberOf(text: string, start: number, end: number, hash: number): number {
    const mask = this.slots.length - 1;
    let slot = (hash ^ (hash >>> 15)) & mask;
    for (; this.slots[slot] >= 0; slot = (slot + 1) & mask) {
      const number = this.slots[slot];
      const word = this.words[number];
      if (this.hashes[number] !== hash || word.length !== end - start) continue;
      let at = start;
      while (at < end && lowered[text.charCodeAt(at)] === word.charCodeAt(at - start)) at++;
      if (at === end) return number;
    }
    let word = '';
    for (let at = start; at < end; at++) word += String.fromCharCode(lowered[text.charCodeAt(at)]);
    this.slots[slot] = this.words.length;
    this.words.push(word);
    this.hashes.push(hash);
    if (this.words.length * 2 > this.slots.length) this.grow();
    return this.words.length - 1;
  }

  private grow(): void {
    this.slots = new Int32Array(this.slots.length * 4).fill(-1);
    const mask = this.slots.length - 1;
    this.hashes.forEach((hash, number) => {
      let slot = (hash ^ (hash >>> 15)) & mask;
      while (this.slots[slot] >= 0) slot = (slot + 1) & mask;
      this.slots[slot] = number;
    });
  }
}
