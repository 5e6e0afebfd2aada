import type { Groupable } from '../../model/cluster';
import { withoutFences } from '../../notes/code-regions';
import { UNSPACED } from '../../text/tokens';
import { codeLanguageOf, headingsOf } from '../naming/excerpts';
import { phraseReader, type PhraseReader } from '../naming/phrases';
import { mapPaced, stretch, type Pace } from '../progress';
import { sampleOf } from './sparse';
import { subjectRoot, type Terms } from './terms';

/** So much prose shows which words are written with a capital. */
const CAPITALS_READ = { notes: 500, length: 2000 };
/** A language of code is a name, however it is written. */
const CODE_AS_NAME = 0.7;

/** How strongly a note shows a word: in a heading, in its opening or often, or at all. */
export const SHOWN = { headed: 1, stressed: 0.6, mentioned: 0.3 };

export const shownByCount = (count: number): number => (count >= 3 ? SHOWN.stressed : count > 0 ? SHOWN.mentioned : 0);

/** A phrase that notes have in a title, a first heading or a tag, or as the language of their code. */
export interface Keyword {
  /** Its roots, with a space between them. */
  key: string;
  /** The term that counts it in the notes' bodies. -1 for several words. */
  term: number;
  /** How many notes have it in a heading, and how many as their language. */
  headed: number;
  coded: number;
  /** From 0 to 1: how far it is the name of one thing, as "Postgres" is and "table" is not. */
  proper: number;
}

export interface Keywords {
  all: Keyword[];
  byKey: Map<string, number>;
  /** For each note, the keywords of its headings, and that of its code or -1. */
  inHeadings: number[][];
  inCode: Int32Array;
  /** For each note, what those were read from. */
  headings: string[];
  languages: (string | undefined)[];
  read: PhraseReader;
}

/** For each term, the share of the notes that write it with a capital in the middle of a sentence. */
async function capitalShares(notes: Groupable[], terms: Terms, pace: Pace): Promise<(term: number) => number> {
  const [upper, lower] = [new Int32Array(terms.spread.length), new Int32Array(terms.spread.length)];
  const known = new Map<string, number>();
  await mapPaced(sampleOf(notes, CAPITALS_READ.notes), pace, ({ text }) => {
    const prose = withoutFences(text.slice(0, CAPITALS_READ.length)).replace(/^#.*|https?:\S+|`[^`\n]*`/gm, '|');
    const words = new Set(Array.from(prose.matchAll(/[\p{Ll},](?= \[?(\p{L}[\p{L}\p{N}]+))/gu), ([, word]) => word));
    for (const word of words) {
      const plain = word.toLowerCase();
      if (!known.has(plain)) known.set(plain, terms.termOf(plain));
      const term = known.get(plain) ?? -1;
      if (term >= 0) (word === plain ? lower : upper)[term]++;
    }
  });
  return (term) => (term < 0 ? 0 : upper[term] / (upper[term] + lower[term] + 1));
}

export async function findKeywords(notes: Groupable[], terms: Terms, pace: Pace): Promise<Keywords> {
  const read = phraseReader();
  const all: Keyword[] = [];
  const byKey = new Map<string, number>();
  const idOf = (key: string, text: string): number => {
    let id = byKey.get(key);
    if (id !== undefined) return id;
    // Scripts without spaces are counted by pairs of characters.
    const word = UNSPACED.test(text) ? text.slice(0, 2) : text.toLowerCase().replace(/.*-/, '');
    id = all.push({ key, term: key.includes(' ') ? -1 : terms.termOf(word), headed: 0, coded: 0, proper: 0 }) - 1;
    byKey.set(key, id);
    return id;
  };
  const inCode = new Int32Array(notes.length).fill(-1);
  const [headings, languages]: [string[], (string | undefined)[]] = [[], []];
  const inHeadings = await mapPaced(notes, stretch(pace, 0, 0.8), (note, at) => {
    const ids = [...new Set(read((headings[at] = headingsOf(note))).map(({ key, text }) => idOf(key, text)))];
    for (const id of ids) all[id].headed++;
    const language = (languages[at] = codeLanguageOf(note));
    if (language) all[(inCode[at] = idOf(subjectRoot(language) ?? language, language))].coded++;
    return ids;
  });
  const shareOf = await capitalShares(notes, terms, stretch(pace, 0.8, 1));
  for (const keyword of all) keyword.proper = Math.max(shareOf(keyword.term), keyword.coded > 0 ? CODE_AS_NAME : 0);
  return { all, byKey, inHeadings, inCode, headings, languages, read };
}

/** The keywords that a note has in its headings or as its code. */
export function keywordsOf({ inHeadings, inCode }: Keywords, note: number): number[] {
  return inCode[note] < 0 || inHeadings[note].includes(inCode[note])
    ? inHeadings[note]
    : [...inHeadings[note], inCode[note]];
}
