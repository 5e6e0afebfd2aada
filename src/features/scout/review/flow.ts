import { STATEMENT, type Names } from './names';
import { isName, type Tokens } from './tokens';

/** Where a value has got to. */
interface Trail {
  at: number;
  /** The names of the fields, variables and calls that it has passed through. */
  via: string[];
  hops: number;
  /** It came into this function as a parameter, so what the function returns concerns only that one call. */
  isParameter: boolean;
}

/** A call that a value is given to, or is the object of. */
export interface Arrival {
  callee: number;
  /** Which argument holds it, from 0. It is -1 for the object, as in `value.send()`. */
  argument: number;
  via: string[];
}

/** These keep the work small in a large bundle. A longer path is also more often a mistaken one. */
const MOST = { hops: 8, uses: 300, stepsOfAll: 200_000 };
const KEEPS = /^(?:push|unshift|append|add|set|extend|update|open|setRequestHeader|assign)$/;
const HANDS_ON = /^(?:then|map|flatMap|forEach|on|once|subscribe)$/;
const ASSIGNS = /^(?:=|\+=|:=|\|\|=|\?\?=|of|in)$/;
const TESTS = /^(?:[=!]==?|\?|&&|instanceof)$/;
const SAYS_LITTLE = /^(?:length|size|ok|status|statusCode|status_code|includes|startsWith|endsWith|test|has|find)$/;

/** Follows a value through variables, fields, callbacks and the functions of one file. It errs both ways. */
export class Flow {
  private steps = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly names: Names,
  ) {}

  /** `arrive` hears of each call, and of each assignment to a field. It says whether the value ends there. */
  follow(start: number, arrive: (arrival: Arrival) => boolean): void {
    const trails: Trail[] = [{ at: start, via: [], hops: 0, isParameter: false }];
    const seen = new Set([start]);
    for (const trail of trails) {
      this.outwards(trail, arrive, (name, via, isParameter = trail.isParameter) => {
        if (trail.hops >= MOST.hops || trails.length >= MOST.uses || !isName(this.tokens.words[name])) return;
        for (const at of this.holdersOf(name)) {
          if (trails.length >= MOST.uses) return;
          if (at === name || seen.has(at) || this.tokens.words[at + 1] === '=') continue;
          seen.add(at);
          trails.push({ at, via: [...via, this.tokens.words[name]], hops: trail.hops + 1, isParameter });
        }
      });
    }
  }

  /** What is put in `object.field` is in that field and in the whole object, but in no other field. */
  private holdersOf(name: number): number[] {
    const { words } = this.tokens;
    const isField = words[name - 1] === '.' && !/^(?:this|self)$/.test(words[name - 2]);
    const uses = this.names.usesOf(isField ? name - 2 : name).slice(0, MOST.uses);
    this.steps += uses.length / 30;
    return uses.filter((at) => !isField || words[at + 1] !== '.' || words[at + 2] === words[name]);
  }

  /** From the value to the statement that holds it, one bracket at a time. */
  private outwards(
    trail: Trail,
    arrive: (arrival: Arrival) => boolean,
    pass: (name: number, via: string[], isParameter?: boolean) => void,
  ): void {
    const { tokens, names } = this;
    const { words, parents } = tokens;
    const via = [...trail.via];
    const passAll = (end: number, isParameter?: boolean): void =>
      this.namesEndingAt(end).forEach((name) => pass(name, via, isParameter));
    for (let at = trail.at, left = 30; left-- > 0 && this.steps++ < MOST.stepsOfAll;) {
      if (/^(?:!|typeof|not)$/.test(words[at - 1]) || names.bodyAfter(at + 1) !== undefined) return;
      if (trail.hops === 0 && at === trail.at && words[at] === '(') this.intoCallback(at, via, () => true, pass);
      if (trail.hops === 0 && words[at] === 'readFile') this.intoCallback(at + 1, via, () => true, pass, 1);
      let end = Math.max(tokens.partners.get(at) ?? at, at);
      for (let links = 0; links < 30 && /^[.([]$/.test(words[end + 1]); links++) {
        if (words[end + 1] !== '.') {
          end = tokens.endOf(end + 1);
          continue;
        }
        end += 2;
        if (SAYS_LITTLE.test(words[end]) || /^[A-Z_]{3,}$/.test(words[end])) return;
        if (words[end + 1] !== '(') continue;
        if (arrive({ callee: end, argument: -1, via })) return;
        if (HANDS_ON.test(words[end])) this.intoCallback(end + 1, via, arrive, pass);
      }
      if (TESTS.test(words[end + 1])) return;
      if (words[end + 1] === 'as' && tokens.syntax === 'indents') pass(end + 2, via);

      const parent = parents[at];
      const { start, signs } = this.clauseBefore(at);
      for (const sign of signs) {
        if (words[sign] === ':' || (words[sign] === '=' && tokens.syntax === 'indents' && parent >= 0))
          via.push(tokens.strings.get(sign - 1) ?? words[sign - 1]);
        else if (words[sign - 2] !== '.' || !arrive({ callee: sign - 1, argument: 0, via }))
          passAll(this.beforeType(start, sign));
      }
      if (tokens.isBlock(parent)) {
        const owner = words[start] === 'return' && !trail.isParameter ? names.functionAround(at) : undefined;
        if (owner === undefined) return;
        const isNamed = isName(words[owner - 1]) && !/^(?:function|async)$/.test(words[owner - 1]);
        if (isNamed) return pass(owner - 1, via);
        at = owner;
        continue;
      }
      const callee = names.calleeOf(parent);
      if (callee !== undefined) {
        if (/^(?:if|while|for|switch)$/.test(words[callee]) || names.bodyAfter(parent) !== undefined) return;
        const argument = this.argumentsOf(parent).filter((first) => first <= at).length - 1;
        if (arrive({ callee, argument, via })) return;
        via.push(words[callee]);
        if (words[callee] === 'readFile') this.intoCallback(parent, via, () => true, pass, 1);
        if (KEEPS.test(words[callee]) && words[callee - 1] === '.') pass(callee - 2, via);
        const parameters = names.parametersOf(callee);
        if (parameters !== undefined) {
          const all = words[parameters] === '(' ? this.argumentsOf(parameters) : [parameters];
          const first = all.filter((each) => words[each] !== 'self')[argument];
          if (first !== undefined) passAll(tokens.partners.get(first) ?? first, true);
        }
      }
      at = parent;
    }
  }

  /** Gives the value to one parameter of each function among a call's arguments. */
  private intoCallback(
    bracket: number,
    via: string[],
    arrive: (arrival: Arrival) => boolean,
    pass: (name: number, via: string[]) => void,
    place = 0,
  ): void {
    const { words, partners } = this.tokens;
    for (let at of this.argumentsOf(bracket)) {
      while (/^(?:async|function)$/.test(words[at])) at++;
      const isHandedOver = isName(words[at]) && /^[,)]$/.test(words[at + 1]);
      if (isHandedOver && arrive({ callee: at, argument: 0, via })) continue;
      const parameters = isHandedOver ? this.names.parametersOf(at) : at;
      if (parameters === undefined) continue;
      if (words[parameters + 1] === '=>') pass(parameters, via);
      else if (this.names.bodyAfter(parameters) !== undefined) {
        const first = this.argumentsOf(parameters).at(place) ?? parameters + 1;
        for (const name of this.namesEndingAt(partners.get(first) ?? first)) pass(name, via);
      }
    }
  }

  /** The first word of each. */
  private argumentsOf(bracket: number): number[] {
    const { words, partners } = this.tokens;
    const firsts = [bracket + 1];
    const end = this.tokens.endOf(bracket);
    for (let at = bracket + 1, left = STATEMENT; at < end && left-- > 0; at = Math.max(partners.get(at) ?? at, at) + 1)
      if (words[at] === ',') firsts.push(at + 1);
    return firsts;
  }

  /** Where the argument, field or statement starts, and each sign in it that gives the value a name. */
  private clauseBefore(place: number): { start: number; signs: number[] } {
    const { tokens } = this;
    const { words, parents, partners } = tokens;
    const signs: number[] = [];
    let at = place - 1;
    for (let left = STATEMENT; left-- > 0 && at > parents[place] && !/^[,;]$/.test(words[at]); at--) {
      if (words[at] === '}' && tokens.isBlock(tokens.endOf(at))) break;
      if (ASSIGNS.test(words[at]) || (words[at] === ':' && /^[{,]$/.test(words[at - 2]))) signs.push(at);
      if (words[at] === 'return') return { start: at, signs };
      at = Math.min(partners.get(at) ?? at, at);
    }
    return { start: at + 1, signs };
  }

  /** The end of what is assigned to, which in `const name: Type =` is the name. */
  private beforeType(start: number, sign: number): number {
    const { words, parents } = this.tokens;
    for (let at = start; at < Math.min(sign, start + 20) && words[at] !== '?'; at++)
      if (words[at] === ':' && parents[at] === parents[sign] && /^(?:const|let|var)$/.test(words[start])) return at - 1;
    return words[start + 1] === ':' && this.tokens.isBlock(parents[sign]) ? start : sign - 1;
  }

  /** The name here, the names of the pattern that ends here, or the object in `object[key]`. */
  private namesEndingAt(end: number): number[] {
    const { words, partners } = this.tokens;
    const opener = partners.get(end);
    if (opener === undefined) return [end];
    if (words[opener] === '[' && !/^(?:const|let|var|[(,;{])$/.test(words[opener - 1])) return [opener - 1];
    return Array.from({ length: Math.min(Math.max(end - opener, 0), 40) }, (_, at) => opener + at);
  }
}
