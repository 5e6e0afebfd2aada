import type { Groupable } from '../../model/cluster';
import { Lexicon } from '../../text/lexicon';
import { rootOf } from '../../text/roots';
import { isStopWord } from '../../text/stop-words';
import { UNSPACED } from '../../text/tokens';
import { mapPaced, type Pace } from '../progress';
import type { Row } from './sparse';
import { Tally } from './tally';

/** The start of a long note says what it is about, and reading on only costs time. */
const READ_LIMIT = 20_000;
/** A large heap has more notes on each subject, so less of each will do. */
const MANY = { inAll: 40_000_000, least: 4000 };
/** Words beyond this many different ones are ignored. Only logs and encoded data have so many. */
const MOST_TERMS = 1 << 19;
/** Properties that name a subject. The others hold dates, ids and the like. */
const SUBJECT_PROPERTY =
  /^(?:tags?|categor(?:y|ies)|topics?|projects?|subjects?|keywords?|alias(?:es)?|title|type|course|series|client|description|attendees|participants)$/i;

/** What a word counts for in each place, on top of 1 in the body. Counts stay whole numbers. */
const WEIGHT = { title: 1, heading: 2, opening: 2, property: 2 };
const OPENING_LENGTH = 200;

/** Names that are written in two ways, which no stemmer joins. */
const SPELLINGS = new Map(
  Object.entries({
    postgresql: 'postgres',
    k8s: 'kubernetes',
    js: 'javascript',
    nodejs: 'node',
    reactjs: 'react',
    vuejs: 'vue',
    osx: 'macos',
  }),
);

export interface Terms {
  /** How often each note uses each term, with more weight for titles. */
  counts: Row[];
  /** In how many notes each term occurs. */
  spread: Int32Array;
  /** The term for a lower-case word, or -1 if it has none. */
  termOf(word: string): number;
}

/** The words and phrases in the properties that name a note's subject. */
export function subjectProperties(note: Groupable): string[] {
  return Object.entries(note.properties)
    .filter(([key]) => SUBJECT_PROPERTY.test(key))
    .flatMap(([, value]) => (Array.isArray(value) ? (value as unknown[]) : [value]))
    .filter((value) => typeof value === 'string');
}

/** The root of a lower-case word, or null for a word that says nothing of a subject. */
export function subjectRoot(word: string): string | null {
  if (/^\d|\d{3}/.test(word) || (word.length === 1 && !UNSPACED.test(word)) || isStopWord(word)) return null;
  return rootOf(SPELLINGS.get(word) ?? word.replace('isation', 'ization'));
}

export async function countTerms(notes: Groupable[], pace: Pace): Promise<Terms> {
  const lexicon = new Lexicon();
  const termsByRoot = new Map<string, number>();
  const termsByWord: number[] = [];
  const tally = new Tally(MOST_TERMS);

  const enter = (word: string): number => {
    const root = subjectRoot(word);
    if (root === null) return -1;
    if (!termsByRoot.has(root) && termsByRoot.size < MOST_TERMS) termsByRoot.set(root, termsByRoot.size);
    return termsByRoot.get(root) ?? -1;
  };
  const read = (text: string, weight: number): void => {
    const words = lexicon.scan(text);
    while (termsByWord.length < lexicon.words.length) termsByWord.push(enter(lexicon.words[termsByWord.length]));
    for (let at = 0; at < words.length; at++) {
      const term = termsByWord[words[at]];
      if (term >= 0) tally.add(term, weight);
    }
  };

  const limit = Math.min(Math.max(Math.ceil(MANY.inAll / notes.length), MANY.least), READ_LIMIT);
  const counts = await mapPaced(notes, pace, (note) => {
    const text = note.text.slice(0, limit);
    const opening = text.trimStart().slice(0, OPENING_LENGTH);
    read(note.title, WEIGHT.title);
    read(/^# .*/.exec(opening)?.[0] ?? '', WEIGHT.heading);
    read(opening, WEIGHT.opening);
    read(subjectProperties(note).join('\n').slice(0, READ_LIMIT), WEIGHT.property);
    read(text, 1);
    return tally.take();
  });
  const spread = new Int32Array(termsByRoot.size);
  for (const { ids } of counts) for (let at = 0; at < ids.length; at++) spread[ids[at]]++;
  return { counts, spread, termOf: (word) => termsByRoot.get(subjectRoot(word) ?? '') ?? -1 };
}
