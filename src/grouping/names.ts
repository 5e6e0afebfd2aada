import { pathKey } from '../notes/paths';
import type { KeyPhrase } from './phrase-ranking';
import { capitalised } from './spelling';

/** For notes with no word in common. */
const LAST_RESORT = 'Notes';

/**
 * A different name for each group, from its phrases. When two want the same one, the group that it fits better gets
 * it, and the other takes its next phrase.
 */
export function chooseNames(phrases: KeyPhrase[][], reserved: string[]): string[] {
  const taken = new Set(reserved.map(pathKey));
  const names = phrases.map(() => '');
  const bids = phrases.flatMap((list, group) => list.map((phrase) => ({ group, ...phrase })));
  for (const { group, text, roots } of bids.sort((a, b) => b.score - a.score)) {
    // The roots stop "Recipe" from standing beside "Recipes".
    const keys = [pathKey(text), roots.join('/')];
    if (names[group] || keys.some((key) => taken.has(key))) continue;
    names[group] = capitalised(text);
    for (const key of keys) taken.add(key);
  }
  return names.map((name, group) => {
    if (name) return name;
    const base = capitalised(phrases[group][0]?.text ?? LAST_RESORT);
    let numbered = base;
    for (let number = 2; taken.has(pathKey(numbered)); number++) numbered = `${base} ${number}`;
    taken.add(pathKey(numbered));
    return numbered;
  });
}
