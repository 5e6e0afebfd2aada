import { UNSPACED } from './tokens';

/** Accents, Hebrew and Arabic vowel points, the Arabic stretch mark and the Devanagari dot. */
const ACCENT = /[\u0300-\u036f\u0591-\u05c7\u064b-\u0655\u0670]|\u0640|\u093c/;
/** й, ї and ў come apart like accented letters, but are letters of their own. */
const OWN_LETTER_OR_ACCENT = new RegExp(`([иИуУ]\\u0306|[іІ]\\u0308)|${ACCENT.source}`, 'g');
const SAME_LETTERS: Record<string, string> = { ß: 'ss', ς: 'σ', ı: 'i', ى: 'ي', ة: 'ه', й: 'и', ї: 'і', ў: 'у' };
const VARIANT_LETTER = new RegExp(`[${Object.keys(SAME_LETTERS).join('')}]`, 'g');
/** Vietnamese tells its short words apart by their accents. */
export const TONAL = /[ăđơư\u1ea0-\u1ef9]/;

/** The text without the marks that people leave out when they type. Marks that make another letter, as in が, stay. */
export const withoutAccents = (text: string): string =>
  text.normalize('NFD').replace(OWN_LETTER_OR_ACCENT, '$1').normalize('NFC');

/** A word as it is compared with others: in lower case, without accents, and with one form of each letter. */
export function folded(word: string): string {
  const lower = word.toLowerCase();
  if (/^[\0-~]*$/.test(lower) || UNSPACED.test(lower) || TONAL.test(lower)) return lower;
  return withoutAccents(lower).replace(VARIANT_LETTER, (letter) => SAME_LETTERS[letter]);
}
