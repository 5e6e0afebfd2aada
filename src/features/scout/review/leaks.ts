import { bareHost, hostsIn } from './addresses';
import { Flow, type Arrival } from './flow';
import { CONNECTS, type Program } from './program';
import { readsIn, type Read } from './reads';
import { isForeign } from './secrets';
import type { Signs } from './signs';

/** These send only if they are given an address, or are called on something that has one. */
const MAY_SEND = /^(?:get|post|put|patch|send|write|end|src)$/;
const READS_NOTE = /^(?:read|cachedRead|readBinary)$/;
const [HEADER, BODY] = [/header|^auth/i, /^(?:body|data|json|form|files|content|payload)$/i];
/** What comes before an address that is only shown, opened in the browser, or used as a name. */
const LINKS = /^(?:href|open|openExternal|\w+NS|xmlns\S*|\$schema|\$id|setPlaceholder|placeholder|homepage)$/;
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

/** Notes each fixed address, and gives it to the requests that it reaches. */
function followAddresses({ tokens, names, requests }: Program, signs: Signs): void {
  const flow = new Flow(tokens, names);
  const { words, starts, strings } = tokens;
  for (const [place, written] of strings) {
    const text = /^aHR0c[\w+/]{6,2000}={0,2}$/.test(written) ? decoded(written) : written;
    const [first] = text.length < 2000 ? hostsIn(text) : [];
    const host = first?.at === 0 ? first.host : bareHost(text);
    if (!host) continue;
    const isLink = LINKS.test(strings.get(place - 2) ?? words[place - 2] ?? '');
    let use: Signs['addresses'][number]['use'] = first && !isLink && !host.endsWith('w3.org') ? 'held' : 'named';
    flow.follow(place, ({ callee, argument }) => {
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

function followRead({ tokens, requests }: Program, flow: Flow, read: Read, signs: Signs): void {
  const { words, starts } = tokens;
  const arrivals: Arrival[] = [];
  let isOpened = false;
  flow.follow(read.at, (arrival) => {
    if (arrival.argument < 0) return false;
    isOpened ||= READS_NOTE.test(words[arrival.callee]);
    return requests.has(arrival.callee) && arrivals.push(arrival) > 0;
  });
  for (const { callee, argument, via } of arrivals) {
    const [host] = requests.get(callee)!;
    const isLoad =
      /^(?:send|write|end)$/.test(words[callee]) || (argument === 1 && /^(?:post|put|sendBeacon)$/.test(words[callee]));
    const part = via.some((name) => HEADER.test(name))
      ? 'header'
      : isLoad || via.some((name) => BODY.test(name))
        ? 'body'
        : 'other';
    const leak = leakOf(read, { host, part, isOpened });
    if (leak) signs.leak(read.what, leak.isGrave, starts[callee], `It sends ${leak.sent} to ${host ?? 'a server'}.`);
  }
}

/** Finds what a program reads and which addresses it has, and follows the one to the other. */
export function findLeaks(program: Program, signs: Signs): void {
  const { tokens, names, requests } = program;
  followAddresses(program, signs);
  signs.sends ||= requests.size > 0;
  const flow = new Flow(tokens, names);
  for (const read of readsIn(tokens, names)) {
    signs.reads.push({ what: read.what, name: read.name, at: tokens.starts[read.at] });
    if (requests.size > 0) followRead(program, flow, read, signs);
  }
}
