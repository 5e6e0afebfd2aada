const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}、。，]/u;

/** Joins a line that was wrapped. A hyphen at the end goes, unless the document also has that word with one. */
export function unwrapped(before: string, after: string, hyphenated: Set<string>): string {
  const [, head] = /(\p{L}{2,40})[-\u00ad]$/u.exec(before.slice(-42)) ?? [];
  const [tail] = /^\p{Ll}+/u.exec(after) ?? [];
  if (head && tail && !hyphenated.has(`${head}-${tail}`.toLowerCase())) return before.slice(0, -1) + after;
  return before + (head || (UNSPACED.test(before.slice(-1)) && UNSPACED.test(after[0])) ? '' : ' ') + after;
}
