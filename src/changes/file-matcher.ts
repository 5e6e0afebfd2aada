import type { BatchFile } from '../model/batch';
import { pathKey } from '../notes/paths';

/** Matches a file whose old and new paths hold every word of the query, whatever the case. */
export function fileMatcher(query: string): (file: BatchFile) => boolean {
  const words = query.split(/\s+/).filter(Boolean).map(pathKey);
  return ({ path, from = '' }) => {
    const text = pathKey(`${from}\n${path}`);
    return words.every((word) => text.includes(word));
  };
}
