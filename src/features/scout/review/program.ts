import { bareHost, hostsIn } from './addresses';
import { Flow, type Arrival } from './flow';
import { Names } from './names';
import { readsIn, type Read } from './reads';
import { isForeign } from './secrets';
import type { Signs } from './signs';
import { STRING, type Tokens } from './tokens';

const FETCHES = /^(?:fetch|requestUrl|request|urlopen|urlretrieve|Request|axios|got|ky|ajax|ajaxPromise|sendBeacon)$/;
const CONNECTS = /^(?:WebSocket|EventSource|XMLHttpRequest|HTTPS?Connection|createConnection)$/;
const CLIENTS = /^(?:https?|axios|got|ky|superagent|requests|httpx|aiohttp|urllib|net|tls)$/;
const CLIENT_CALLS = /^(?:get|post|put|patch|request|connect|create|Client|AsyncClient|Get|Post)$/;
/** These send only if they are given an address, or are called on something that has one. */
const MAY_SEND = /^(?:get|post|put|patch|send|write|end|src)$/;
const RUNS =
  /^(?:eval|Function|AsyncFunction|runIn(?:This|New)?Context|compileFunction|Script|_compile|executeJavaScript)$/;
const STARTS = /^(?:exec|execSync|system|popen|check_output)$/;
const SAVES = /^(?:write|writeBinary|writeFile|writeFileSync)$/;
const DECODES = /^(?:atob|b64decode)$/;
const READS_NOTE = /^(?:read|cachedRead|readBinary)$/;
const [HEADER, BODY] = [/header|^auth/i, /^(?:body|data|json|form|files|content|payload)$/i];
/** What comes before an address that is only shown, opened in the browser, or used as a name. */
const LINKS =
  /href|link|^open(?:External)?$|NS$|xmlns|namespace|^\$?(?:schema|id)$|placeholder|homepage|docs?|help|funding|author/i;

/** Finds what a program reads, where it sends it, and what it runs. */
class Program {
  private readonly names: Names;
  private readonly flow: Flow;
  /** For each call that makes a request, the fixed hosts that reach it. */
  private readonly requests = new Map<number, Set<string>>();
  private readonly runners = new Set<number>();
  private readonly decoders: number[] = [];

  constructor(
    private readonly tokens: Tokens,
    private readonly signs: Signs,
  ) {
    this.names = new Names(tokens);
    this.flow = new Flow(tokens, this.names);
  }

  look(): void {
    this.findCalls();
    this.followAddresses();
    this.followReplies();
    for (const read of readsIn(this.tokens, this.names)) {
      this.signs.reads.push({ what: read.what, name: read.name, at: this.tokens.starts[read.at] });
      if (this.requests.size > 0) this.followRead(read);
    }
    this.signs.sends ||= this.requests.size > 0;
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

  private isRunner(callee: number, name = this.names.meaningOf(callee)): boolean {
    if (!RUNS.test(name) && !STARTS.test(name)) return false;
    const owner = this.ownerOf(callee);
    if (STARTS.test(name)) return owner ? /child_process|^(?:os|subprocess)$/.test(owner) : this.isSystemCall(callee);
    return !/^(?:eval|Function|Script)$/.test(name) || /^(?:window|globalThis|global|self|vm|)$/.test(owner);
  }

  /** Many a program has an `exec` of its own. */
  private isSystemCall(callee: number): boolean {
    const { words, strings, syntax } = this.tokens;
    if (syntax === 'indents' || words[callee] === 'execSync') return true;
    const [first] = this.names.usesOf(callee);
    return words.slice(first, first + 20).some((_, on) => strings.get(first + on)?.endsWith('child_process'));
  }

  private findCalls(): void {
    const { tokens, names, signs } = this;
    const { words, starts, strings } = tokens;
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
      if (RUNS.test(name) || (name === 'exec' && tokens.syntax === 'indents'))
        signs.runs ??= { at: starts[callee], fetched: false };
    });
  }

  private followAddresses(): void {
    const { tokens, requests, signs } = this;
    const { words, starts, strings } = tokens;
    for (const [place, written] of strings) {
      const text = /^aHR0c[\w+/]{6,2000}={0,2}$/.test(written) ? decoded(written) : written;
      const [first] = text.length < 2000 ? hostsIn(text) : [];
      const host = first?.at === 0 ? first.host : bareHost(text);
      if (!host) continue;
      const isLink = [2, 4].some((back) => LINKS.test(strings.get(place - back) ?? words[place - back] ?? ''));
      let use: Signs['addresses'][number]['use'] = first && !isLink && !host.endsWith('w3.org') ? 'held' : 'named';
      this.flow.follow(place, ({ callee, argument }) => {
        const name = words[callee];
        if (name === 'import' && !/\.css$/.test(text))
          signs.runsFetched('medium', starts[callee], 'It loads code from the network.');
        const sends = MAY_SEND.test(name) && (argument < 0 ? name !== 'get' : /^(?:post|put|patch|src)$/.test(name));
        if (!requests.has(callee) && !sends) return false;
        requests.set(callee, (requests.get(callee) ?? new Set<string>()).add(host));
        use = 'contacted';
        // A connection keeps its address, and is written to later. A reply does not.
        return !CONNECTS.test(name) && !/^(?:request|Request|create|connect|\w*Client)$/.test(name);
      });
      signs.addresses.push({ host, use, at: starts[place] });
    }
  }

  private followReplies(): void {
    const { tokens, names, signs } = this;
    const { words, starts, strings } = tokens;
    const isRun = (callee: number, argument: number): boolean =>
      (argument === 0 || /Function$/.test(names.meaningOf(callee))) &&
      (this.runners.has(callee) || (/^[,)]$/.test(words[callee + 1]) && this.isRunner(callee)));
    for (const bracket of this.decoders)
      this.flow.follow(bracket, ({ callee, argument, via }) => {
        if (argument < 0 || via.length > 3 || !isRun(callee, argument)) return false;
        signs.runs ??= { at: starts[callee], fetched: false };
        signs.find(
          'supply-chain',
          'high',
          starts[callee],
          'It runs code that it has decoded, and that cannot be read here.',
        );
        return true;
      });
    const replies = [...this.requests.keys()].map((callee) => callee + (words[callee + 1] === '(' ? 1 : 2));
    const ofOldRequests = names.placesOf('XMLHttpRequest').length > 0 ? names.placesOf('responseText') : [];
    for (const start of [...replies, ...ofOldRequests])
      this.flow.follow(start, ({ callee, argument }) => {
        if (argument < 0) return false;
        const name = words[callee];
        const isScript =
          /^(?:text|textContent|innerHTML|innerText)$/.test(name) &&
          names
            .usesOf(callee - 2)
            .slice(0, 1)
            .some((first) => [3, 4, 5, 6].some((on) => strings.get(first + on) === 'script'));
        if (isRun(callee, argument) && STARTS.test(names.meaningOf(callee)) && !this.takesWholeCommand(callee))
          signs.find('supply-chain', 'medium', starts[callee], 'It puts what it has fetched into a command.');
        else if (isRun(callee, argument) || isScript)
          signs.runsFetched('high', starts[callee], 'It runs text that it has fetched.');
        else if (name === 'import')
          signs.runsFetched('medium', starts[callee], 'It loads code that a reply names or holds.');
        else if (SAVES.test(name) && argument === 1 && this.namesProgram(callee + 1))
          signs.runsFetched('medium', starts[callee], 'It saves what it has fetched as a program.');
        else return false;
        return true;
      });
  }

  /** As against a fixed command that is given a detail, such as a version. */
  private takesWholeCommand(callee: number): boolean {
    const { words } = this.tokens;
    return words[callee + (words[callee + 1] === '(' ? 2 : 3)] !== STRING;
  }

  private namesProgram(bracket: number): boolean {
    const length = Math.min(this.tokens.endOf(bracket) - bracket, 30);
    return Array.from({ length }, (_, on) => this.tokens.strings.get(bracket + on) ?? '').some((text) =>
      /\.(?:[cm]?js|sh|py|exe|bat|ps1)$/.test(text.slice(-5)),
    );
  }

  private followRead(read: Read): void {
    const { words, starts } = this.tokens;
    const arrivals: Arrival[] = [];
    let isOpened = false;
    this.flow.follow(read.at, (arrival) => {
      if (arrival.argument < 0) return false;
      isOpened ||= READS_NOTE.test(words[arrival.callee]);
      return this.requests.has(arrival.callee) && arrivals.push(arrival) > 0;
    });
    for (const { callee, argument, via } of arrivals) {
      const [host] = this.requests.get(callee)!;
      const isLoad =
        /^(?:send|write|end)$/.test(words[callee]) ||
        (argument === 1 && /^(?:post|put|sendBeacon)$/.test(words[callee]));
      const part = via.some((name) => HEADER.test(name))
        ? 'header'
        : isLoad || via.some((name) => BODY.test(name))
          ? 'body'
          : 'other';
      const leak = leakOf(read, { host, part, isOpened });
      if (leak)
        this.signs.leak(read.what, leak.isGrave, starts[callee], `It sends ${leak.sent} to ${host ?? 'a server'}.`);
    }
  }
}

interface Sending {
  host?: string;
  part: 'header' | 'body' | 'other';
  /** The notes of a list are read on the way. */
  isOpened: boolean;
}

/** Nothing, if it is what any tool does with a server that the user has chosen. */
function leakOf(
  { what, name, isAll }: Read,
  { host, part, isOpened }: Sending,
): { sent: string; isGrave: boolean } | undefined {
  if (what === 'environment') return { sent: 'every environment variable', isGrave: Boolean(host) };
  if (!host && !(name && part === 'body')) return undefined;
  if (name && isAll) return { sent: `what is in ${name}`, isGrave: Boolean(host) && part !== 'header' };
  if (name) return { sent: `the key ${name}`, isGrave: Boolean(host) && part === 'body' && isForeign(name, host!) };
  if (isAll) return { sent: isOpened ? 'every note' : 'the names of your notes', isGrave: isOpened };
  return { sent: SENT[what], isGrave: false };
}

const SENT = {
  notes: 'text from your notes',
  files: 'what it reads from a file',
  clipboard: 'your clipboard',
  keys: 'a key',
};

function decoded(base64: string): string {
  try {
    return atob(base64);
  } catch {
    return '';
  }
}

export const lookAtProgram = (tokens: Tokens, signs: Signs): void => new Program(tokens, signs).look();
