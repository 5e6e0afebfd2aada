import { endsSentence } from '../../../text/sentences';
import { isStopWord } from '../../../text/stop-words';
import { tokensOf, UNSPACED, wordsOf } from '../../../text/tokens';
import type { Group } from '../../../model/plan';
import type { Quote } from './contents';
import { fieldOf, GOALS, OVERVIEW, PEOPLE, STATES_DECISION, STATES_GOAL } from './cues';
import { isReadable, widthOf } from './gist';
import type { Reading } from './reading';

/** A note says what it is about early on. */
const SENTENCES_READ = 12;
const KEY_TERMS = 12;
/** Two sentences that share more of their words than this say the same thing. */
const SAME = 0.5;
/** An opening that leans on the sentence before it. */
const DEPENDENT =
  /^(?:it|its|this|that|these|those|he|she|they|their|his|her|but|and|so|also|however|then|here|there|otherwise|see|if|for example)\b/i;

const isTerm = (word: string): boolean =>
  word.length > (UNSPACED.test(word) ? 1 : 2) && !/^\d/.test(word) && !isStopWord(word);
const termsOf = (text: string): Set<string> => new Set(wordsOf(text).filter(isTerm));
const sharedBy = (a: Set<string>, b: Set<string>): number => [...a].filter((term) => b.has(term)).length;

function proseOf({ passages }: Reading): string[] {
  return passages
    .filter(({ kind, section, plain }) => kind === 'paragraph' && !PEOPLE.test(section) && !fieldOf(plain))
    .flatMap(({ sentences }) => sentences)
    .filter(endsSentence)
    .slice(0, SENTENCES_READ);
}

function countOnce(counts: Map<string, number>, terms: Iterable<string>): void {
  for (const term of new Set(terms)) counts.set(term, (counts.get(term) ?? 0) + 1);
}

function standsAlone(text: string): boolean {
  const fits = widthOf(text) >= 45 && widthOf(text) <= 300 && isReadable(text);
  // Goals and decisions have sections of their own.
  return fits && ![DEPENDENT, STATES_GOAL, STATES_DECISION].some((wording) => wording.test(text));
}

/** The sentences that best stand for a project: early in their note, and in the words that its notes share. */
export function summaryOf(readings: Reading[], group: Group): Quote[] {
  const subject = termsOf(group.label);
  const keywords = termsOf(group.keywords.join(' '));
  const spread = new Map<string, number>();
  const notes = readings.map((reading) => {
    const sentences = proseOf(reading).map((text) => ({ text, terms: termsOf(text) }));
    countOnce(
      spread,
      sentences.flatMap(({ terms }) => [...terms]),
    );
    return { ...reading, sentences };
  });

  const candidates = notes.flatMap(({ note, passages, sentences }) => {
    const overview = OVERVIEW.test(note.title) || passages.some(({ section }) => GOALS.test(section));
    return sentences.flatMap(({ text, terms }, place) => {
      if (terms.size < 4 || !standsAlone(text)) return [];
      const shared = [...terms].reduce((sum, term) => sum + Math.log(spread.get(term) ?? 1), 0);
      const onSubject = 1 + sharedBy(subject, terms) / (subject.size || 1) + 0.15 * sharedBy(keywords, terms);
      const score = (((1 + shared) / Math.sqrt(terms.size + 5)) * onSubject * (overview ? 2 : 1)) / (1 + place / 2);
      return [{ text, note, terms, score }];
    });
  });

  const chosen: typeof candidates = [];
  const perNote = readings.length < 3 ? 3 : 1;
  for (const next of candidates.sort((a, b) => b.score - a.score)) {
    if (chosen.length === (readings.length > 12 ? 5 : 3)) break;
    const repeats = chosen.some(
      ({ terms }) => sharedBy(terms, next.terms) > SAME * Math.min(terms.size, next.terms.size),
    );
    if (!repeats && chosen.filter(({ note }) => note === next.note).length < perNote) chosen.push(next);
  }
  return chosen.map(({ text, note }) => ({ text, note }));
}

/** The two-word phrases that several notes share, then the group's keywords that those do not already hold. */
export function keyTermsOf(readings: Reading[], group: Group, people: string[]): string[] {
  const names = new Set(wordsOf(people.join(' ')));
  const spread = new Map<string, number>();
  const spelling = new Map<string, string>();
  for (const reading of readings) {
    const phrases: string[] = [];
    for (const sentence of proseOf(reading).filter(isReadable)) {
      const tokens = tokensOf(sentence).filter(
        ({ word }) => isTerm(word.toLowerCase()) && !names.has(word.toLowerCase()),
      );
      tokens.slice(1).forEach(({ word, start }, index) => {
        const first = tokens[index];
        if (sentence.slice(first.start + first.word.length, start) !== ' ') return;
        const phrase = `${first.word} ${word}`;
        const key = phrase.toLowerCase();
        if (phrase === key || !spelling.has(key)) spelling.set(key, phrase);
        phrases.push(key);
      });
    }
    countOnce(spread, phrases);
  }
  const phrases = [...spread]
    .filter(([phrase, count]) => count >= (readings.length > 20 ? 4 : 2) && !group.label.toLowerCase().includes(phrase))
    .sort((a, b) => b[1] - a[1])
    .slice(0, KEY_TERMS / 2)
    .map(([phrase]) => spelling.get(phrase) ?? phrase);
  const covered = new Set([...names, ...wordsOf(phrases.join(' '))]);
  const keywords = group.keywords.filter((keyword) => !wordsOf(keyword).every((word) => covered.has(word)));
  return [...phrases, ...keywords].slice(0, KEY_TERMS);
}
