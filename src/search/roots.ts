import { stemmer } from 'stemmer';
import { UNSPACED } from '../text/tokens';

const ACCENTS = /[\u0300-\u036f\u0591-\u05c7\u064b-\u0655\u0670]|\u0640|\u093c/g;
const SAME_LETTERS: Record<string, string> = { ß: 'ss', ς: 'σ', ı: 'i', ى: 'ي', ة: 'ه' };
/** Vietnamese tells its short words apart by their accents. */
const TONAL = /[ăđơư\u1ea0-\u1ef9]/;

/** A word in lower case, without the accents and variant letters that people leave out when they type. */
export function folded(word: string): string {
  const lower = word.toLowerCase();
  if (/^[\0-~]*$/.test(lower) || UNSPACED.test(lower) || TONAL.test(lower)) return lower;
  const bare = lower.normalize('NFD').replace(ACCENTS, '').normalize('NFC');
  return bare.replace(/[ßςıىة]/g, (letter) => SAME_LETTERS[letter]);
}

/** English verbs whose forms no ending explains. A question has the first, and its answer one of the others. */
const IRREGULAR = new Map(
  `begin began begun,break broke broken,bring brought,build built,buy bought,catch caught,choose chose chosen,
  draw drew drawn,drive drove driven,eat ate eaten,fall fell fallen,feel felt,fight fought,fly flew flown,
  forget forgot forgotten,give gave given,grow grew grown,hear heard,hold held,keep kept,know knew known,lead led,
  lose lost,mean meant,meet met,pay paid,run ran,sell sold,send sent,sing sang sung,speak spoke spoken,spend spent,
  stand stood,teach taught,tell told,think thought,throw threw thrown,wear wore worn,write wrote written,
  die died dies dying,child children,man men,woman women`
    .split(/,\s*/)
    .flatMap((forms) => forms.split(' ').map((form, _, [first]) => [form, first] as const)),
);

/** What articles, cases and numbers add to a word, by script. Each is taken off if three letters are left. */
const AFFIXES: [script: RegExp, ...affixes: RegExp[]][] = [
  [/\p{sc=Latin}/u, /[aeiou]{1,2}$/],
  [/\p{sc=Cyrillic}/u, /(?:[аяыи]ми|[ое]го|[ое]му|[аеоыия][хм]|[ое]в)$/, /[аеиоуыьэюяії]{1,2}$/],
  [/\p{sc=Greek}/u, /[αεηιουω]{1,2}[νσ]?$/],
  [/\p{sc=Arabic}/u, /^(?:[وبكف]?ال|لل)/, /^[وب]/, /(?:ها|هم|ان|ات|ون|ين|يه|[هيتا])$/],
  [/\p{sc=Hebrew}/u, /^[והבלמש]{1,2}/, /(?:ים|ות|[הת])$/],
  [/\p{sc=Devanagari}/u, /\p{M}{1,2}$/u],
];

/** What the forms of a word have in common. It knows English well, and other languages by their usual endings. */
export function rootOf(word: string): string {
  const plain = folded(word);
  if (/\d/.test(plain) || UNSPACED.test(plain) || TONAL.test(plain)) return plain;
  // Korean adds its particles to the end of a word, which mostly has two syllables.
  if (/^\p{sc=Hangul}/u.test(plain)) return plain.slice(0, 2);
  const stem = /^[a-z]{3,}$/.test(plain) ? stemmer(IRREGULAR.get(plain) ?? plain) : plain;
  const [, ...affixes] = AFFIXES.find(([script]) => script.test(stem)) ?? [];
  const least = /^[a-z]/.test(stem) ? 4 : 3;
  return affixes.reduce((rest, affix) => {
    const shorter = rest.replace(affix, '');
    return shorter.length >= least ? shorter : rest;
  }, stem);
}

/** The index knows a root by its first letters, so that endings which `rootOf` missed do not hide a passage. */
const KEY_LETTERS = 6;

/** FNV-1a. */
export function hashOfLetters(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/** The number that stands for a root in the index. */
export const termOf = (root: string): number => hashOfLetters(/\d/.test(root) ? root : root.slice(0, KEY_LETTERS));

/** How surely two roots are one word, from 0 to 1. A word inside a compound counts for part. */
export function likeness(a: string, b: string): number {
  if (a === b) return 1;
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  if (shorter.length < 4 || /\d/.test(a)) return 0;
  let shared = 0;
  while (shared < shorter.length && a[shared] === b[shared]) shared++;
  if (shared >= 4 && shared >= 0.7 * shorter.length) return Math.min(0.9, 0.2 + shared / longer.length);
  return shorter.length >= 5 && longer.includes(shorter) ? 0.6 : 0;
}
