import { groupBy } from '../../../text/group-by';
import { isName, STRING, type Tokens } from './tokens';

const CONTROL = /^(?:if|while|for|switch|catch|with|elif|return)$/;
/** How many words are searched for the start or the end of one statement. */
export const STATEMENT = 200;

/** Which words of a program mean the same thing. A minifier gives one name to thousands, so scopes are followed. */
export class Names {
  private readonly places = new Map<string, number[]>();
  private readonly variables = new Map<string, Map<number, number[]>>();
  private readonly members = new Map<string, Map<number, number[]>>();
  private readonly classes = new Map<number, number>();
  /** Where each function of a language without braces starts. */
  private readonly definitions: number[];

  constructor(private readonly tokens: Tokens) {
    tokens.words.forEach((word, at) => {
      const places = this.places.get(word);
      if (places) places.push(at);
      else if (isName(word)) this.places.set(word, [at]);
    });
    this.definitions = tokens.syntax === 'indents' ? this.placesOf('def') : [];
  }

  placesOf(name: string): number[] {
    return this.places.get(name) ?? [];
  }

  /** Every place of the variable, the field of `this`, or the method that is named here. */
  usesOf(at: number): number[] {
    const { words } = this.tokens;
    const name = words[at];
    if (words[at - 1] === '.' || this.isMethod(at)) return this.memberUses(at);
    if (!this.variables.has(name)) this.variables.set(name, this.bind(name));
    return this.variables.get(name)!.get(at) ?? [];
  }

  /** Where the body starts, if this bracket holds a function's parameters. */
  bodyAfter(bracket: number): number | undefined {
    const { tokens } = this;
    const { words } = tokens;
    if (words[bracket] !== '(' || CONTROL.test(words[bracket - 1])) return undefined;
    let at = tokens.endOf(bracket) + 1;
    if (words[bracket - 2] === 'def') return at;
    // A return type.
    if (words[at] === ':' && (isName(words[at + 1]) || words[at + 1] === '{'))
      for (const last = at++ + 12; at < last && /^[\w<>|[\].]/.test(words[at] ?? '');) at++;
    return words[at] === '=>' ? at + 1 : words[at] === '{' && tokens.syntax === 'braces' ? at : undefined;
  }

  /** The bracket with the parameters of the function whose body holds this place. */
  functionAround(at: number): number | undefined {
    const { tokens } = this;
    const { words, parents } = tokens;
    if (tokens.syntax === 'indents') return this.definitions[this.definitionsBefore(at) - 1] + 2 || undefined;
    for (let block = parents[at], left = STATEMENT; block >= 0 && left-- > 0; block = parents[block]) {
      if (words[block] !== '{') continue;
      if (words[block - 1] === '=>' && words[block - 3] !== ':' && isName(words[block - 2])) return block - 2;
      const closer =
        block -
        1 -
        words
          .slice(Math.max(block - 14, 0), block)
          .reverse()
          .indexOf(')');
      if (this.bodyAfter(tokens.endOf(closer)) === block) return tokens.endOf(closer);
    }
    return undefined;
  }

  /** The bracket with the parameters of the function that is called by this name, or its only parameter. */
  parametersOf(callee: number): number | undefined {
    const { words } = this.tokens;
    const uses = this.usesOf(callee);
    for (const at of uses.slice(0, STATEMENT)) {
      let next = at + 1;
      if (/^[=:]$/.test(words[next])) for (next++; /^(?:async|function)$/.test(words[next]);) next++;
      if (this.bodyAfter(next) !== undefined || (next > at + 1 && words[next + 1] === '=>')) return next;
    }
    return undefined;
  }

  /** The name that is called by this bracket, as in `name(`, `(0, a.name)(` or `a['name'](`. */
  calleeOf(bracket: number): number | undefined {
    const { words } = this.tokens;
    const before = words[bracket - 1];
    if (words[bracket] !== '(') return undefined;
    if (before === ']' && words[bracket - 2] === STRING) return bracket - 2;
    if (before === ')') return words[this.tokens.endOf(bracket - 1) + 1] === '0' ? bracket - 2 : undefined;
    // A call with a type, as in `post<Reply>(`.
    if (before === '>' && words[bracket - 3] === '<') return bracket - 4;
    return isName(before) ? bracket - 1 : undefined;
  }

  /** The name that a short one stands for, after `short = a.name`, `{ name: short }` or `name as short`. */
  meaningOf(at: number): string {
    const { words, strings } = this.tokens;
    if (words[at] === STRING) return strings.get(at)!;
    const [first] = words[at - 1] === '.' ? [] : this.usesOf(at);
    if (first === undefined) return words[at];
    if (/^(?:as|:)$/.test(words[first - 1]) && !this.tokens.isBlock(this.tokens.parents[first]) && this.scopeOf(first))
      return words[first - 2];
    let last = first + 2;
    if (words[first + 1] !== '=') return words[at];
    // The constructor of any function makes one from text.
    const value = words.slice(last, last + 16);
    if (value.includes('constructor') && value.includes('async')) return 'AsyncFunction';
    while (words[last + 1] === '.') last += 2;
    return isName(words[last]) && /^[;,}]$/.test(words[last + 1]) ? words[last] : words[at];
  }

  private isMethod(at: number): boolean {
    const { words } = this.tokens;
    if (words[at - 1] === 'def') return words[at + 2] === 'self';
    return !/^(?:function|\*)$/.test(words[at - 1]) && words[at] !== 'async' && this.bodyAfter(at + 1) !== undefined;
  }

  /** A method with a name of its own is known everywhere. Any other member is known within its class. */
  private memberUses(at: number): number[] {
    const { words } = this.tokens;
    const isOwn = (place: number): boolean => /^(?:this|self)$/.test(words[place - 2]) || this.isMethod(place);
    if (!this.members.has(words[at])) {
      const places = this.placesOf(words[at]).filter((place) => words[place - 1] === '.' || this.isMethod(place));
      const isUnique = places.length <= 12 && places.filter((place) => this.isMethod(place)).length === 1;
      const groups = isUnique ? [places] : groupBy(places.filter(isOwn), (place) => this.classAround(place)).values();
      this.members.set(words[at], byPlace(groups));
    }
    return this.members.get(words[at])!.get(at) ?? [];
  }

  private classAround(at: number): number {
    const { words, parents } = this.tokens;
    if (this.classes.size === 0)
      for (const start of this.placesOf('class')) {
        const length = words.slice(start, start + 20).indexOf('{');
        this.classes.set(start + length, start);
      }
    for (let block = parents[at], left = STATEMENT; block >= 0 && left-- > 0; block = parents[block])
      if (this.classes.has(block)) return block;
    return -1;
  }

  private definitionsBefore(at: number): number {
    let [low, high] = [0, this.definitions.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.definitions[middle] < at) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private endOfBody(start: number): number {
    const { tokens } = this;
    if (tokens.words[start] === '{') return tokens.endOf(start);
    let at = start;
    for (let left = STATEMENT; left-- > 0 && !/^[,;)\]}]$/.test(tokens.words[at] ?? ';');)
      at = Math.max(tokens.partners.get(at) ?? at, at) + 1;
    return at;
  }

  /** From where to where the name holds, if it is declared here. */
  private scopeOf(at: number): [number, number] | undefined {
    const { tokens } = this;
    const { words, parents } = tokens;
    if (tokens.syntax === 'indents') {
      const isParameter = words[parents[at] - 2] === 'def' && /^[(,*]$/.test(words[at - 1]);
      return isParameter ? [at, this.definitions[this.definitionsBefore(at)] ?? words.length] : undefined;
    }
    if (words[at + 1] === '=>' && words[at - 1] !== ':') return [at, this.endOfBody(at + 2)];
    if (!/^(?:[(,[{:]|\.\.\.|const|let|var|function|class|as)$/.test(words[at - 1])) return undefined;
    // The name may be a part of a pattern, as in `const { a, b: [c] }`.
    let whole = at;
    for (let left = 3; left-- > 0 && /^[[{]$/.test(words[parents[whole]]) && !tokens.isBlock(parents[whole]);)
      whole = parents[whole];
    const parent = parents[whole];
    const before = words[whole - 1];
    const body = /^[(,.]/.test(before) ? this.bodyAfter(parent) : undefined;
    if (body !== undefined) return [parent, this.endOfBody(body)];
    if (!/^(?:const|let|var|function|class|import)$/.test(before) && !(before === ',' && this.isInDeclaration(whole)))
      return undefined;
    if (words[parent - 1] === 'for') return [parent, this.endOfBody(tokens.endOf(parent) + 1)];
    return [parent, tokens.endOf(parent)];
  }

  private isInDeclaration(place: number): boolean {
    const { words, parents, partners } = this.tokens;
    if (!this.tokens.isBlock(parents[place]) && words[parents[place] - 1] !== 'for') return false;
    for (let at = place - 1, left = STATEMENT; left-- > 0; at = Math.min(partners.get(at) ?? at, at) - 1) {
      if (at <= parents[place] || words[at] === ';') return false;
      if (/^(?:const|let|var)$/.test(words[at])) return true;
    }
    return true;
  }

  private bind(name: string): Map<number, number[]> {
    const { words, parents } = this.tokens;
    const isKey = (at: number): boolean =>
      words[parents[at]] === '{'
        ? /^(?::|as)$/.test(words[at + 1]) && /^[{,]$/.test(words[at - 1])
        : this.isKeyword(at);
    const places = this.placesOf(name).filter((at) => words[at - 1] !== '.' && !isKey(at));
    const scopes = places
      .map((at) => this.scopeOf(at))
      .filter((scope) => scope !== undefined)
      .sort((a, b) => b[0] - a[0]);
    const open: [number, number][] = [];
    const scopeAt = (at: number): number | undefined => {
      while (scopes.length > 0 && scopes.at(-1)![0] <= at) open.push(scopes.pop()!);
      while (open.length > 0 && open.at(-1)![1] < at) open.pop();
      return open.at(-1)?.[0];
    };
    return byPlace(groupBy(places, scopeAt).values());
  }

  /** As `data` is in `post(data=…)`. */
  private isKeyword(at: number): boolean {
    const { words, parents, syntax } = this.tokens;
    return syntax === 'indents' && words[at + 1] === '=' && parents[at] >= 0 && words[parents[at] - 2] !== 'def';
  }
}

function byPlace(groups: Iterable<number[]>): Map<number, number[]> {
  const uses = new Map<number, number[]>();
  for (const group of groups) for (const at of group) uses.set(at, group);
  return uses;
}
