/** Languages with `//` comments and braces, and those with `#` comments and indents. */
export type Syntax = 'braces' | 'indents';

/** What stands in `words` for a string and for a regular expression. */
export const [STRING, PATTERN] = ['"', '/./'];

const WORD = /[\p{L}\p{N}_$]+|=>|\?\.(?!\d)|\.\.\.|[=!]==?|[<>+*%&^:-]=|(?:\|\||&&|\?\?)=?|[^]/uy;
const STARTS_VALUE = /^(?:return|typeof|case|in|of|void|delete|throw|new|else|do|yield|await|default)$/;
const CONTINUES = /^(?:[.?:+*/%&|=,)\]{-]|\?\.|\|\||&&|\?\?|=>|[=!]==?)$/;
const BEFORE_OBJECT = /^(?:[(,=:[?]|return|const|let|var|import|export|default|\|\||&&|\?\?|\.\.\.)$/;
const OPENERS: Record<string, string> = { ')': '(', ']': '[', '}': '{' };

export const isName = (word = ''): boolean => /^[\p{L}_$]/u.test(word);

const unescaped = (text: string): string =>
  text.replace(/\\(?:x([\da-f]{2})|u([\da-f]{4})|([^]))/gi, (_, byte?: string, wide?: string, other?: string) =>
    other ? ('nrt\n'.includes(other) ? ' ' : other) : String.fromCharCode(parseInt(byte ?? wide!, 16)),
  );

/**
 * A program as words and brackets, read in one pass. A parser would know only one language, refuse a file for one
 * error, and need many times the memory for a large bundle.
 */
export class Tokens {
  readonly words: string[] = [];
  /** Where each word is in the file. */
  readonly starts: number[] = [];
  /** The open bracket that holds each word, or -1. */
  readonly parents: number[] = [];
  /** For a bracket, the one that matches it. */
  readonly partners = new Map<number, number>();
  /** What each string says. Strings that are added together are one. */
  readonly strings = new Map<number, string>();
  private readonly open: number[] = [];
  /** The brackets that stand for a template's `${`. */
  private readonly holes = new Set<number>();
  private noPatternBefore = 0;

  constructor(
    private readonly text: string,
    readonly syntax: Syntax,
    /** Where the text starts in its file. */
    private readonly offset = 0,
  ) {
    for (let at = 0; at < text.length;) at = this.read(at);
  }

  /** Whether the bracket holds statements, and not the parts of a value. */
  isBlock(at: number): boolean {
    return at < 0 || (this.syntax === 'braces' && this.words[at] === '{' && !BEFORE_OBJECT.test(this.words[at - 1]));
  }

  endOf(bracket: number): number {
    return this.partners.get(bracket) ?? this.words.length;
  }

  private read(at: number): number {
    const { text, words } = this;
    const char = text[at];
    if (char === '\n') this.endLine(at);
    if (char <= ' ') return at + 1;
    const braces = this.syntax === 'braces';
    if (braces ? text.startsWith('//', at) : char === '#') return this.comment(at, '\n');
    if (braces && text.startsWith('/*', at)) return this.comment(at, '*/');
    if (char === '"' || char === "'" || char === '`')
      return this.string(at, !braces && text.startsWith(char.repeat(3), at) ? char.repeat(3) : char);
    if (char === '}' && this.holes.has(this.open.at(-1)!)) {
      this.add(')', at);
      this.add('+', at);
      return this.string(at, '`');
    }
    const patternEnd = braces && char === '/' && !this.endsValue(words.length - 1) ? this.endOfPattern(at) : 0;
    WORD.lastIndex = at;
    const word = patternEnd ? PATTERN : WORD.exec(text)![0];
    // A line that starts like this goes on with the statement before it.
    if (words.at(-1) === ';' && text[this.starts.at(-1)! - this.offset] === '\n' && CONTINUES.test(word)) this.drop();
    this.add(word === '?.' ? '.' : word, at);
    return patternEnd || at + word.length;
  }

  private add(word: string, start: number): void {
    const { words, open } = this;
    if (word.length === 1 && word in OPENERS && words[open.at(-1)!] === OPENERS[word]) {
      const opener = open.pop()!;
      this.partners.set(opener, words.length).set(words.length, opener);
    }
    this.parents.push(open.at(-1) ?? -1);
    if (word === '(' || word === '[' || word === '{') open.push(words.length);
    words.push(word);
    this.starts.push(this.offset + start);
  }

  private drop(): void {
    for (const list of [this.words, this.starts, this.parents]) list.pop();
  }

  private endsValue(at: number): boolean {
    const word = this.words[at] ?? ';';
    if (word === ')') return !/^(?:if|while|for)$/.test(this.words[this.endOf(at) - 1]);
    if (word === '}') return !this.isBlock(this.endOf(at));
    return /^[\p{L}\p{N}_$"\]]|^\/\./u.test(word) && (!STARTS_VALUE.test(word) || this.words[at - 1] === '.');
  }

  private endLine(at: number): void {
    const last = this.words.length - 1;
    const isWhole = this.endsValue(last) || (this.syntax === 'indents' && this.words[last] === ':');
    if (isWhole && this.isBlock(this.open.at(-1) ?? -1)) this.add(';', at);
  }

  private comment(start: number, closer: string): number {
    const found = this.text.indexOf(closer, start + closer.length);
    const end = found < 0 ? this.text.length : found;
    return closer === '\n' ? end : end + closer.length;
  }

  private string(start: number, quote: string): number {
    const { text, words, strings } = this;
    const from = start + quote.length;
    const stopsAt = (at: number): boolean =>
      text.startsWith(quote, at) ||
      (quote === '`' ? text.startsWith('${', at) : quote.length === 1 && text[at] === '\n');
    let end = from;
    while (end < text.length && !stopsAt(end)) end += text[end] === '\\' ? 2 : 1;
    const value = unescaped(text.slice(from, end));
    const prefix = this.syntax === 'indents' && /^[rbfu]{1,2}$/i.test(words.at(-1) ?? '') ? words.at(-1)! : '';
    if (prefix) this.drop();
    if (words.at(-1) === '+' && words.at(-2) === STRING) this.drop();
    if (words.at(-1) === STRING) strings.set(words.length - 1, strings.get(words.length - 1) + value);
    else {
      strings.set(words.length, value);
      this.add(STRING, start);
    }
    if (/f/i.test(prefix))
      for (const [, name] of value.matchAll(/\{(\w+)/g)) for (const word of ['+', name]) this.add(word, start);
    if (!text.startsWith('${', end)) return end + quote.length;
    this.add('+', end);
    this.holes.add(words.length);
    this.add('(', end);
    return end + 2;
  }

  /** Zero if the slash starts none. What was searched in vain is not searched again. */
  private endOfPattern(start: number): number {
    const { text } = this;
    if (start < this.noPatternBefore || text[start - 1] === '<') return 0;
    let at = start + 1;
    for (let inClass = false; at < text.length && text[at] !== '\n'; at += text[at] === '\\' ? 2 : 1) {
      if (text[at] === '/' && !inClass) return at + 1;
      inClass = text[at] === '[' || (inClass && text[at] !== ']');
    }
    this.noPatternBefore = at;
    return 0;
  }
}
