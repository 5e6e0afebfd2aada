import { Names } from './names';
import { STRING, type Tokens } from './tokens';

const FETCHES = /^(?:fetch|requestUrl|request|urlopen|urlretrieve|Request|axios|got|ky|ajax|ajaxPromise|sendBeacon)$/;
export const CONNECTS = /^(?:WebSocket|EventSource|XMLHttpRequest|HTTPS?Connection|createConnection)$/;
const CLIENTS = /^(?:https?|axios|got|ky|superagent|requests|httpx|aiohttp|urllib|net|tls)$/;
const CLIENT_CALLS = /^(?:get|post|put|patch|request|connect|create|Client|AsyncClient|Get|Post)$/;
const RUNS =
  /^(?:eval|Function|AsyncFunction|runIn(?:This|New)?Context|compileFunction|Script|_compile|executeJavaScript)$/;
export const STARTS = /^(?:exec|execSync|system|popen|check_output|run|call|Popen|spawn|spawnSync)$/;
const DECODES = /^(?:atob|b64decode)$/;

/** One file of code, with the calls in it that reach outside. Each call is known by the place of its name. */
export class Program {
  readonly names: Names;
  /** For each call that makes a request, the fixed hosts that are known to reach it. */
  readonly requests = new Map<number, Set<string>>();
  /** Calls that run what they are given, as code or as a command. */
  readonly runners = new Set<number>();
  /** The first of those that runs it as code. */
  evaluator?: number;
  /** The brackets of calls that decode text. */
  readonly decoders: number[] = [];

  constructor(readonly tokens: Tokens) {
    this.names = new Names(tokens);
    this.findCalls();
  }

  /** The name of what a method is called on, or of the module that it was loaded from. */
  private ownerOf(callee: number): string {
    const { words, strings } = this.tokens;
    if (words[callee - 1] !== '.') return '';
    const owner = callee - (words[callee - 2] === 'default' ? 4 : 2);
    const [first = owner] = words[owner - 1] === '.' ? [] : this.names.usesOf(owner);
    const near = words[owner] === ')' ? owner - 3 : first + 1;
    const loading = words.slice(near, near + 4).findIndex((word) => word === 'require' || word === 'from');
    const module = loading < 0 ? undefined : (strings.get(near + loading + 1) ?? strings.get(near + loading + 2));
    return module?.replace('node:', '') ?? words[owner];
  }

  isRunner(callee: number, name = this.names.meaningOf(callee)): boolean {
    if (!RUNS.test(name) && !STARTS.test(name)) return false;
    const owner = this.ownerOf(callee);
    if (STARTS.test(name)) return owner ? /child_process|^(?:os|subprocess)$/.test(owner) : this.isSystemCall(callee);
    return !/^(?:eval|Function|Script)$/.test(name) || /^(?:window|globalThis|global|self|vm|)$/.test(owner);
  }

  /** Many a program has an `exec` of its own. */
  private isSystemCall(callee: number): boolean {
    const { words, strings, syntax } = this.tokens;
    if (syntax === 'indents' || words[callee] === 'execSync') return words[callee].startsWith('exec');
    const [first] = this.names.usesOf(callee);
    return words.slice(first, first + 20).some((_, on) => strings.get(first + on)?.endsWith('child_process'));
  }

  private findCalls(): void {
    const { tokens, names } = this;
    const { words, strings } = tokens;
    words.forEach((word, bracket) => {
      const callee = word === '(' ? names.calleeOf(bracket) : words[bracket - 1] === 'new' ? bracket : undefined;
      if (callee === undefined || names.bodyAfter(bracket) !== undefined) return;
      const name = names.meaningOf(callee);
      const isClient = CLIENT_CALLS.test(name) && CLIENTS.test(this.ownerOf(callee));
      if (isClient || FETCHES.test(name) || CONNECTS.test(name)) this.requests.set(callee, new Set());
      if (word !== '(') return;
      const end = tokens.endOf(bracket);
      if (DECODES.test(name) || (name === 'from' && /^(?:base64|hex)$/.test(strings.get(end - 1) ?? '')))
        this.decoders.push(bracket);
      const isFixed = end === bracket + 1 || (end === bracket + 2 && words[bracket + 1] === STRING);
      if (isFixed || !this.isRunner(callee, name)) return;
      this.runners.add(callee);
      if (RUNS.test(name) || (name === 'exec' && tokens.syntax === 'indents')) this.evaluator ??= callee;
    });
  }
}
