import { ell, heb, ron, tha, vie } from 'stopword';
import { folded } from '../text/accents';
import { STOP_WORDS } from '../text/stop-words';

let lists: Map<string, Set<string>> | undefined;
let languagesByWord: Map<string, string[]> | undefined;

function fillers(): Map<string, Set<string>> {
  return (lists ??= new Map(
    Object.entries({ ...STOP_WORDS, ell, heb, ron, tha, vie }).map(([code, words]) => [
      code,
      new Set(words.map(folded)),
    ]),
  ));
}

/** Whether a word only holds a sentence together in this language. `war` does in German, and not in English. */
export const isFiller = (word: string, language: string): boolean =>
  fillers().get(language)?.has(folded(word)) ?? false;

/** The languages that a word speaks for. What English shares with others, and a lone letter, speak for none of those. */
export function languagesOf(word: string): string[] {
  if (!languagesByWord) {
    languagesByWord = new Map();
    for (const [code, words] of fillers())
      for (const each of words) {
        const known = languagesByWord.get(each) ?? [];
        if (known[0] !== 'eng' && !/^[a-z\d]$/.test(each)) languagesByWord.set(each, [...known, code]);
      }
  }
  return languagesByWord.get(folded(word)) ?? [];
}

/** A text shows its language once it has this many different filler words of it. */
const LEAST_FILLERS = 3;

/** The language with the most votes, given `languagesOf` for each different word of a text. Empty if it does not show. */
export function electedLanguage(votes: string[][]): string {
  const counts = new Map([['eng', 0]]);
  for (const codes of votes) for (const code of codes) counts.set(code, (counts.get(code) ?? 0) + 1);
  const [code, count] = [...counts].sort((a, b) => b[1] - a[1])[0];
  return count >= LEAST_FILLERS ? code : '';
}
