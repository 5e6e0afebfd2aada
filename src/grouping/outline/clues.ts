import { folderOf } from '../../notes/paths';
import { UNSPACED, wordsOf } from '../../text/tokens';
import type { Corpus } from '../likeness/corpus';
import { subjectRoot } from '../likeness/terms';
import { topicsCalled } from '../topics/topics';
import { kindClue } from './kinds';

/** How strongly a note shows a folder's name or words, from 0 to 1. A heading that has them gives 1. */
export type Clue = (note: number) => number;

/** What a word counts for elsewhere in a note. `body` is the most that repeating it can reach. */
const SHOWN = { opening: 0.7, code: 0.55, body: 0.8, label: 0.5, topic: 0.8 };
/** A word is half way there once it is used so often, and more in a note with many different words. */
const HALF_WAY = { uses: 2.5, perRootOfWords: 0.1 };
/** Above 1, one word of a longer name counts for less than its share. */
const WHOLE_NAME = 1.7;
const [OPENING_LENGTH, BODY_LENGTH] = [120, 4000];
/** From this length a word also stands for those that it begins: “tech” for “technical”. */
const LEAST_PREFIX = 4;
/** These name a place in a system of folders. A note that uses one is not on that subject. */
const PLACES =
  /^(?:projects?|areas?|res?sources?|references?|archives?|topics?|engagements|inbox|stuff|other|misc|templates?|attachments?|assets)$/;
/** These name a part of life, which shows in a note's topics or form. In its text they are everyday words. */
const SPHERES = /^(?:work|personal|private|life|home|daily(?:notes?)?)$/;

const [START, END] = ['(?:^|[^\\p{L}\\p{N}])', '(?![\\p{L}\\p{N}])'];

type Pattern = Pick<RegExp, 'test'>;

/** Looking for the edges of words is slow, so it is done only in a text that has the letters. */
function atWordStart(letters: string, ending = ''): Pattern {
  const [quick, exact] = [new RegExp(letters, 'i'), new RegExp(START + letters + ending, 'iu')];
  return UNSPACED.test(letters) ? quick : { test: (text) => quick.test(text) && exact.test(text) };
}

/** Finds these words however they are joined: “cloudrun” in “Cloud Run”, and “cs61b” in “CS 61B”. */
const patternFor = (words: string[]): Pattern => atWordStart(Array.from(words.join('')).join('[ ._-]?'), `s?${END}`);

/** A word such as “Go” is a subject only where it is written as a name. */
const asName = (word: string): RegExp =>
  new RegExp(`[\\p{L},] ${word[0].toUpperCase()}${word.slice(1)}${END}(?![+#-]| (?:[Tt]o|[Bb]ack)\\b)`, 'u');

/** A script without spaces is counted by pairs of characters. */
function piecesOf(word: string): string[] {
  const letters = Array.from(word);
  return UNSPACED.test(word) && letters.length > 2 ? letters.slice(1).map((last, at) => letters[at] + last) : [word];
}

interface WordClue {
  rarity: number;
  shown: Clue;
}

function wordClue({ terms, keywords, notes }: Corpus, word: string): WordClue | null {
  const rarityOf = (spread: number): number => Math.log(1 + notes.length / (spread + 1));
  const term = terms.termOf(word);
  if (term < 0) {
    // A label such as “CS184” has no term, and is looked for in the text.
    if (!/\d/.test(word) || word.length < 3) return null;
    const pattern = patternFor([word]);
    const inBody: Clue = (note) => (pattern.test(notes[note].text.slice(0, BODY_LENGTH)) ? SHOWN.label : 0);
    return {
      rarity: rarityOf(notes.length / 20),
      shown: (note) => +pattern.test(keywords.headings[note]) || inBody(note),
    };
  }
  const keyword = keywords.byKey.get(subjectRoot(word) ?? '') ?? NaN;
  const begun = word.length >= LEAST_PREFIX && !UNSPACED.test(word) ? atWordStart(word) : null;
  const shown: Clue = (note) => {
    if (keywords.inHeadings[note].includes(keyword) || begun?.test(keywords.headings[note])) return 1;
    if (begun?.test(notes[note].text.slice(0, OPENING_LENGTH))) return SHOWN.opening;
    const { ids, values } = terms.counts[note];
    const at = ids.indexOf(term);
    const uses = at < 0 ? 0 : values[at];
    const inBody = (SHOWN.body * uses) / (uses + HALF_WAY.uses + HALF_WAY.perRootOfWords * Math.sqrt(ids.length));
    return keywords.inCode[note] === keyword ? Math.max(inBody, SHOWN.code) : inBody;
  };
  return { rarity: rarityOf(terms.spread[term]), shown };
}

/** The words of a name, each weighed by how rare it is. */
function byWords(corpus: Corpus, phrase: string, whole: string[]): Clue {
  const known = whole.every((word) => corpus.terms.termOf(word) >= 0);
  const words = known ? whole : wordsOf(phrase.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));
  const parts = words
    .filter((word) => !/^notes?$/.test(word))
    .flatMap(piecesOf)
    .flatMap((word) => wordClue(corpus, word) ?? []);
  const total = parts.reduce((sum, { rarity }) => sum + rarity, 0);
  return (note) =>
    total && (parts.reduce((sum, { rarity, shown }) => sum + rarity * shown(note), 0) / total) ** WHOLE_NAME;
}

function phraseClue(corpus: Corpus, phrase: string): Clue | null {
  const { keywords, topics, notes } = corpus;
  const words = wordsOf(phrase.replace(/^\d+[\s._-]+(?=\p{L})/u, ''));
  if (words.every((word) => PLACES.test(word))) return null;
  const [whole, joined] = [patternFor(words), words.join('')];
  const isCommon = words.length === 1 && subjectRoot(joined) === null && !/\d/.test(joined);
  const isSphere = SPHERES.test(joined);
  const inHeading = isCommon ? asName(joined) : whole;
  const [inText, ofKind, named] = [
    byWords(corpus, phrase, words),
    kindClue(corpus, phrase),
    topicsCalled(phrase.replace(/ notes$/i, '')),
  ];
  return (note) => {
    const shelf = folderOf(notes[note].path);
    if ((shelf !== '' && whole.test(shelf)) || ofKind?.[note]) return 1;
    if (!isSphere && inHeading.test(keywords.headings[note])) return 1;
    const said = isSphere ? 0 : Math.max(inText(note), keywords.languages[note] === joined ? SHOWN.code : 0);
    const leaning = named.length > 0 ? topics[note].find(({ topic }) => named.includes(topic)) : undefined;
    return leaning ? 1 - (1 - said) * (1 - SHOWN.topic * Math.sqrt(leaning.weight)) : said;
  };
}

/** For a folder's name and the words that describe it. */
export function clueFor(corpus: Corpus, phrases: string[]): Clue {
  const clues = phrases.flatMap((phrase) => phraseClue(corpus, phrase) ?? []);
  return (note) => 1 - clues.reduce((doubt, clue) => doubt * (1 - clue(note)), 1);
}
