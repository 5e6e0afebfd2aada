import { isStopWord } from '../../text/stop-words';
import { tokensOf, UNSPACED } from '../../text/tokens';
import type { CATEGORIES } from './prompt';

const CUES: Record<(typeof CATEGORIES)[number], RegExp> = {
  'Email Templates': /\b(?:e-?mails?|reply|outreach|follow[- ]?up|subject line|dear|intro)\b/gi,
  'Meeting Prompts': /\b(?:meetings?|agenda|recap|minutes|talking points|attendees|stand-?up|transcript)\b/gi,
  'Analysis Prompts': /\b(?:analy[sz]\w+|compare|competitors?|metrics?|data|financial|trends?|swot|evaluate)\b/gi,
  'Content Creation': /\b(?:blog|posts?|articles?|newsletter|linkedin|tweets?|headlines?|story|copy|essay)\b/gi,
  'Code Assistance': /\b(?:code|bugs?|debug|refactor|function|tests?|pull request|api|sql|script|stack trace)\b/gi,
  'Research Prompts': /\b(?:research|literature|sources|papers?|market|investigate|studies|fact)\b/gi,
};
const USUAL = 'Research Prompts';
const NAME_WORDS = 4;

/** `guessed` says that nothing in it pointed to one category. */
export function categoryFor(content: string): { category: string; guessed: boolean } {
  const [first, second] = Object.entries(CUES)
    .map(([category, cue]) => ({ category, hits: content.replaceAll('_', ' ').match(cue)?.length ?? 0 }))
    .sort((a, b) => b.hits - a.hits);
  return first.hits > second.hits ? { category: first.category, guessed: false } : { category: USUAL, guessed: true };
}

/** From the first sentence that asks for something. One that only gives the model a role says little. */
export function nameFor(content: string): string {
  const sentences = content
    .replace(/\{\{\w+\}\}|<\/?[\w-]+>/g, ' ')
    .split(/[.!?:。\n]+/)
    .filter((text) => /\p{L}/u.test(text));
  const sentence = sentences.find((text) => !/^\W*(?:you(?: are|['’]re)|act as)\b/i.test(text)) ?? sentences[0] ?? '';
  const words = tokensOf(sentence)
    .map(({ word }) => word)
    .filter((word) => !isStopWord(word.toLowerCase()) && !/^following$/i.test(word));
  const chosen = words.slice(0, NAME_WORDS).map((word) => word[0].toUpperCase() + word.slice(1));
  return chosen.join(UNSPACED.test(sentence) ? '' : ' ');
}
