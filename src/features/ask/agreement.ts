import type { Question } from '../../search/question';
import { searchRoot } from '../../text/roots';
import { isStopWord } from '../../text/stop-words';
import { tokensOf } from '../../text/tokens';
import { shownText } from '../../citing/excerpt';
import type { Hit } from './find';

const NUMBER_WORDS = 'zero one two three four five six seven eight nine ten eleven twelve'.split(' ');
const NUMBER = new RegExp(`\\d+(?:[.,:/-]\\d+)*|\\b(?:${NUMBER_WORDS.slice(2).join('|')})\\b`, 'gi');
const DAY =
  /\b(?:(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day|January|February|March|April|May|June|July|August|September|October|November|December)/g;
const NAME = /[\p{Ll},:] (\p{Lu}\p{Ll}+)/gu;
const NEGATION = /\b(?:not|no|never|cannot|nicht|kein\w*|pas|nunca|non|não)\b|n['’]t\b|(?:^|\s)не\s|[不没]/i;

/** Two statements that each cover this much of a question are about the same thing. */
const ON_THE_POINT = 0.8;
/** They must also share this much of their other words before a figure, or a name or a denial, counts against them. */
const ALIKE = { figures: 0.5, wording: 0.75 };

interface Said {
  text: string;
  roots: Set<string>;
  /** The numbers, the days and the names that it states, and that the question does not. */
  values: Map<string, string>[];
}

function saidIn({ text, key }: Hit, { words }: Question): Said {
  const said = shownText(text, key.block, key);
  const asked = new Set(words.map(({ root }) => root));
  const keyOf = (value: string): string =>
    String(
      NUMBER_WORDS.includes(value.toLowerCase())
        ? NUMBER_WORDS.indexOf(value.toLowerCase())
        : value.replace(/,(?=\d{3})/g, ''),
    );
  const values = [NUMBER, DAY, NAME].map((pattern) => {
    const found = Array.from(said.matchAll(pattern), (match) => match[1] ?? match[0]);
    return new Map(found.filter((value) => !asked.has(searchRoot(value))).map((value) => [keyOf(value), value]));
  });
  const rest = said.replace(NUMBER, ' ').replace(DAY, ' ');
  const content = tokensOf(rest).filter(({ word }) => !isStopWord(word.toLowerCase()) && !values[2].has(word));
  return { text: said, roots: new Set(content.map(({ word }) => searchRoot(word))), values };
}

/** How two passages stand to each other. Where they differ, it gives what each says. */
export type Agreement = 'agree' | 'unrelated' | [string, string];

/** It goes by figures, days, names and denials in statements that are otherwise alike, so it misses subtler differences. */
export function standingOf(first: Hit, second: Hit, question: Question): Agreement {
  const isCode = [first, second].some(({ key }) => key.block.kind === 'code');
  if (isCode || first.source === second.source || Math.min(first.cover, second.cover) < ON_THE_POINT)
    return 'unrelated';
  const [a, b] = [first, second].map((hit) => saidIn(hit, question));
  const alike = [...a.roots].filter((root) => b.roots.has(root)).length / Math.min(a.roots.size, b.roots.size);
  if (!(alike >= ALIKE.figures)) return 'unrelated';
  if (alike >= ALIKE.wording && NEGATION.test(a.text) !== NEGATION.test(b.text)) return [a.text, b.text];
  let agree = alike >= ALIKE.wording;
  for (const [kind, mine] of a.values.entries()) {
    const theirs = b.values[kind];
    const only = (own: Map<string, string>, other: Map<string, string>): string =>
      [...own].flatMap(([key, value]) => (other.has(key) ? [] : value)).join(', ');
    const differences: [string, string] = [only(mine, theirs), only(theirs, mine)];
    if (differences.every(Boolean) && (kind < 2 || alike >= ALIKE.wording)) return differences;
    agree ||= [...mine.keys()].some((key) => theirs.has(key));
  }
  return agree ? 'agree' : 'unrelated';
}
