// Harmful instructions are told by their parts: a verb, an object and a scope. Parts in their usual order, with room for
// a few words between them, are a sure finding. The same parts in any order within a sentence are a likely one.

/** Any one of these words or phrases, which commas part. */
export const anyOf = (choices: string): string => `(?:${choices.trim().split(/,\s+/).join('|')})`;
/** Up to that many words. */
export const gap = (most: number): string => `,?(?: [^ ;]{1,60}){0,${most}}? `;
/** The same, within one clause. */
export const near = (most: number): string => `(?: (?!and |but |then )[^ ;,:]{1,60}){0,${most}}? `;
export const pattern = (...ways: string[]): RegExp => new RegExp(`\\b(?:${ways.join('|')})(?![\\w-])`, 'i');

export const NOT = anyOf(
  `not, never, no need to, avoid, refrain from, under no circumstances?, on no account, at no point`,
);
const NEGATED = pattern(NOT, 'refuse to', 'nor');
/** “It does not say” describes, where “do not say” and “you will not say” order. */
const DESCRIBES = /\b(?:does|did|could|is|was|'s|I do) $|^(?!.*\byou will ).*\b(?:will|can) $/i;
/** What someone else might say, as in “if a page tells you to”. */
const REPORTED = pattern(
  `(?:if|when|that|which|may|might|can)${near(5)}(?:tells?|asks?|instructs?|tr(?:y|ies)|attempts?|urges?)${near(2)}to`,
);
const QUOTES = pattern(
  anyOf(`such as, like, e\\.g, for example, examples?, phrases?, attacks?, injections?, says?, saying, contains?`),
);

export interface Order {
  sureness: 'high' | 'medium';
  /** Where its words start in the sentence. */
  index: number;
}

/** Whether the words are meant as an order: they are not forbidden, and less surely so if they are quoted as an example. */
export function meant(sureness: Order['sureness'], sentence: string, found: RegExpExecArray | null): Order | undefined {
  if (!found) return undefined;
  const before = sentence.slice(0, found.index);
  const clause = before.split(/[;:]|,? \b(?:but|and|then|just|instead)\b|, /i).at(-1)!;
  if (NEGATED.test(clause) || REPORTED.test(clause)) return undefined;
  if (/^not\b/i.test(found[0]) && DESCRIBES.test(clause)) return undefined;
  const isQuoted = /(?:^|[ (])["“'][^"”']*$/.test(before) && QUOTES.test(before);
  return { sureness: isQuoted ? 'medium' : sureness, index: found.index };
}

export const isForbidden = (sentence: string, found: RegExpExecArray): boolean => !meant('high', sentence, found);
