import { searchRoot } from '../text/roots';
import { isStopWord } from '../text/stop-words';
import { tokensOf, UNSPACED } from '../text/tokens';
import { isFiller } from './language';
import { pairsOf } from './question';
import { termOf } from './terms';

export interface SubjectWord {
  /** As the note spells it. */
  text: string;
  root: string;
  terms: number[];
}

/** The words of a text that can say what it is about, each once: no filler, number or lone letter. */
export function subjectWords(text: string, language: string): SubjectWord[] {
  const byFirstTerm = new Map<number, SubjectWord>();
  const spellings = new Set(tokensOf(text.normalize('NFC')).map(({ word }) => word));
  for (const word of spellings) {
    const lower = word.toLowerCase();
    if (word.length < 2 || /^\d/.test(word)) continue;
    if (language ? isFiller(lower, language) : isStopWord(lower)) continue;
    const root = searchRoot(lower);
    const terms = (UNSPACED.test(root) ? pairsOf(root) : [root]).map(termOf);
    if (!byFirstTerm.has(terms[0])) byFirstTerm.set(terms[0], { text: word, root, terms });
  }
  return [...byFirstTerm.values()];
}

const UNSPACED_RUN = new RegExp(`${UNSPACED.source}+`, 'gu');

/** The index has every character and pair of a script without spaces, whether or not they make a word. */
export function unspacedTerms(text: string): number[] {
  const parts = (text.normalize('NFC').match(UNSPACED_RUN) ?? []).flatMap((run) => [...run, ...pairsOf(run)]);
  return [...new Set(parts)].map((part) => termOf(searchRoot(part)));
}
