import { compareText } from '../../text/wording';
import type { Prompt } from './prompt';

/** What is left empty lets everything through. */
export interface PromptFilter {
  category: string;
  visibility: '' | 'personal' | 'shared';
  tag: string;
  order: 'used' | 'recent';
}

/** More are found by typing. */
export const MOST_LISTED = 50;

/** Those whose name matches, then those that hold the query in a tag or in their text, each in the chosen order. */
export function listed(
  all: Prompt[],
  filter: PromptFilter,
  query: string,
  matchesName: (name: string) => boolean,
): Prompt[] {
  const has = (text: string, part: string): boolean => text.toLowerCase().includes(part.trim().toLowerCase());
  const ordered = all
    .filter(({ category }) => has(category, filter.category))
    .filter(({ shared }) => filter.visibility === '' || shared === (filter.visibility === 'shared'))
    .filter(({ tags }) => filter.tag === '' || tags.some((tag) => tag.toLowerCase() === filter.tag.toLowerCase()))
    .sort((a, b) => (filter.order === 'used' ? b.timesUsed - a.timesUsed : 0) || compareText(b.createdAt, a.createdAt));
  const named = ordered.filter(({ name }) => query.trim() === '' || matchesName(name));
  const others = ordered.filter(
    (prompt) => !named.includes(prompt) && [prompt.content, ...prompt.tags].some((text) => has(text, query)),
  );
  return [...named, ...others].slice(0, MOST_LISTED);
}
