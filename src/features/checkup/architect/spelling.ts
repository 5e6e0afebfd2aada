import { pathKey } from '../../../notes/paths';

/** What names share that differ only by case, separators or an English plural. */
export function spellingKey(name: string): string {
  const key = pathKey(name).replace(/[\s_-]+(?!\d)/g, '');
  // The last letter of `CSS`, `HTTPS` or `iOS` is no plural.
  const isWord = key.length > 3 && /[aeiou]/.test(key);
  return isWord ? key.replace(/ies$/, 'y').replace(/([^s])s$/, '$1') : key;
}
