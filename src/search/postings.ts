import { Lexicon } from '../text/lexicon';
import { searchRoot } from '../text/roots';
import { electedLanguage, languagesOf } from './language';
import { headerAbove, type Passage } from './passages';
import { termOf } from './terms';

/** Where the words of one source occur. Each source has its own, so that an edit replaces only that. */
export interface Postings {
  /** In order, once for each passage that holds it. */
  terms: Uint32Array;
  /** Beside each term, the passage's number and how often it holds the term. */
  places: Uint16Array;
  /** How many words each passage has. */
  lengths: Uint16Array;
}

const COUNT_BITS = 4;
const MOST_COUNTED = 2 ** COUNT_BITS - 1;
const PLACES = 2 ** 16;
const MOST_NAMED = 40;

export const passageAt = (place: number): number => place >> COUNT_BITS;
export const countAt = (place: number): number => place & MOST_COUNTED;

/** Where a term starts in `terms`, or would. */
export function placeOf(terms: Uint32Array, term: number): number {
  let low = 0;
  for (let high = terms.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (terms[middle] < term) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Makes postings for many sources, and works out each different word only once. */
export class Poster {
  private readonly lexicon = new Lexicon();
  private readonly terms: number[] = [];
  private readonly languages: string[][] = [];

  /** A title and the headings above a passage count as part of it. `seen` is the source's `readable` text. */
  post(title: string, seen: string, passages: Passage[]): Postings & { language: string } {
    const lengths = new Uint16Array(passages.length);
    const used = new Set<number>();
    const found: number[] = [];
    passages.forEach((passage, at) => {
      const counts = new Map<number, number>();
      const blocks = passage.blocks.map(({ start, end }) => seen.slice(start, end));
      const words = this.scan([title, ...passage.headings, headerAbove(seen, passage), ...blocks]);
      for (const word of words) {
        counts.set(this.terms[word], (counts.get(this.terms[word]) ?? 0) + 1);
        if (this.languages[word].length > 0) used.add(word);
      }
      lengths[at] = Math.min(words.length, PLACES - 1);
      for (const [term, count] of counts)
        found.push(term * PLACES + (at << COUNT_BITS) + Math.min(count, MOST_COUNTED));
    });
    const sorted = Float64Array.from(found).sort();
    const [terms, places] = [new Uint32Array(sorted.length), new Uint16Array(sorted.length)];
    sorted.forEach((both, at) => ([terms[at], places[at]] = [both / PLACES, both % PLACES]));
    return { terms, places, lengths, language: electedLanguage([...used].map((word) => this.languages[word])) };
  }

  /** The different terms of a short text. */
  termsIn(text: string): number[] {
    return [...new Set(Array.from(this.scan([text]), (word) => this.terms[word]))].slice(0, MOST_NAMED);
  }

  private scan(texts: string[]): Int32Array {
    const words = this.lexicon.scan(texts.join('\n'));
    for (const word of this.lexicon.words.slice(this.terms.length)) {
      this.terms.push(termOf(searchRoot(word)));
      this.languages.push(languagesOf(word));
    }
    return words;
  }
}
