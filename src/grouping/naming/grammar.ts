import { countIn } from './spelling';
import type { Phrase } from './phrases';

const BEFORE_VERB = new Set(['to', 'can', 'will', 'should', 'must', 'you', 'we', 'i']);
const AFTER_VERB = new Set(['a', 'an', 'the', 'your', 'my', 'all', 'it', 'them']);
const BEFORE_ONE = new Set(['a', 'an', 'each', 'every', 'another']);
/** In Italian the noun comes straight after these, and its adjectives follow. */
const BEFORE_ITALIAN_ONE = new Set(['un', 'uno', 'una', 'ogni']);
const BEFORE_NAME = new Set(['in', 'with', 'using']);

/** How a phrase is used in sentences, which shows what sort of word it is without a dictionary. */
export interface Usage {
  all: number;
  /** Adjectives, and halves of a fixed phrase, seldom stand alone. */
  alone: number;
  /** These are known best in English. Where they are missed, they stay near zero and do no harm. */
  asVerb: number;
  asOneOfMany: number;
  /** With no article, as in "panes in tmux": a name, even without a capital. */
  asName: number;
}

export function countUsage(usage: Usage, { before, after, opens, closes }: Phrase): void {
  usage.all++;
  if (opens && closes) usage.alone++;
  if (BEFORE_VERB.has(before) || AFTER_VERB.has(after)) usage.asVerb++;
  if ((closes && BEFORE_ONE.has(before)) || BEFORE_ITALIAN_ONE.has(before)) usage.asOneOfMany++;
  if (closes && BEFORE_NAME.has(before)) usage.asName++;
}

/** Only words that mean "and" wherever they are common. Dutch "en" is Spanish for "in". */
const AND = / (?:and|und|et|y|e|och|og|и|και) |[和と]/g;

/** What joins two names in the language of a text, with its spaces. A comma where that is not known. */
export function conjunctionOf(text: string): string {
  const counts = new Map<string, number>();
  for (const word of text.match(AND) ?? []) countIn(counts, word);
  const [word, count] = [...counts].sort((a, b) => b[1] - a[1]).at(0) ?? ['', 0];
  return count > text.length / 3000 ? word : ', ';
}

/** A noun that follows "a" or "each" this often names one of many things. */
const COUNTABLE_SHARE = 0.04;
/** Without that sign, the plural must be in this share of as many notes as the singular. */
const PLURAL_SHARE = 0.4;

const englishPlural = (phrase: string): string =>
  phrase.replace(/([^aeiou])y$/, '$1ie').replace(/(?:ss|x|ch|sh)$/, '$&e') + 's';
const italianPlural = (phrase: string): string =>
  phrase.replace(/(?:ma|io|[aeo])(?= |$)/g, (end) => (end === 'ma' ? 'mi' : end === 'a' ? 'e' : 'i'));

/** A folder is "Algorithms" sooner than "Algorithm". Only a plural that the notes' `texts` have is given. */
export function usualNumber(phrase: string, usage: Usage, and: string, texts: string[]): string {
  const plural = and === ' e ' ? italianPlural(phrase) : englishPlural(phrase);
  const notesWith = (form: string): number => texts.filter((text) => text.includes(` ${form}`)).length;
  const plurals = notesWith(plural);
  if (plurals === 0) return phrase;
  return usage.asOneOfMany > COUNTABLE_SHARE * usage.all || plurals >= PLURAL_SHARE * notesWith(phrase)
    ? plural
    : phrase;
}
