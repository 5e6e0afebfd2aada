import { stemmer } from 'stemmer';
import { folded, TONAL } from './accents';
import { UNSPACED } from './tokens';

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
  const stem = /^[a-z]{3,}$/.test(plain) ? stemmer(IRREGULAR.get(plain) ?? plain) : plain;
  const [, ...affixes] = AFFIXES.find(([script]) => script.test(stem)) ?? [];
  const least = /^[a-z]/.test(stem) ? 4 : 3;
  return affixes.reduce((rest, affix) => {
    const shorter = rest.replace(affix, '');
    return shorter.length >= least ? shorter : rest;
  }, stem);
}

/**
 * The root by which a word is looked for. Korean adds particles to words of mostly two syllables, so only those count.
 * That finds every form, but joins too many words to tell subjects apart.
 */
export function searchRoot(word: string): string {
  const root = rootOf(word);
  return /^\p{sc=Hangul}/u.test(root) && !/\d/.test(root) && !UNSPACED.test(root) ? root.slice(0, 2) : root;
}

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
