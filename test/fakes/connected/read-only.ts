import { expect, onTestFinished } from 'vitest';
import { startServer, type Answer, type Received } from '../server';

export interface Call extends Received {
  /** The path without its query. */
  route: string;
  /** From the query, or from a form. */
  given: Record<string, string>;
}

/**
 * A service whose `read` gives nothing for a call that is not one of its reads. Any such call fails the test.
 * An answer put in `instead` is given once, to the next call whose route has that text.
 */
export async function readOnlyService(read: (call: Call) => Answer | undefined) {
  const writes: string[] = [];
  const instead: [route: string, answer: Answer][] = [];
  const calls: Call[] = [];
  const server = await startServer((request) => {
    const [route, query] = request.path.split('?');
    const isForm = request.headers['content-type'] === 'application/x-www-form-urlencoded';
    const call = {
      ...request,
      route,
      given: Object.fromEntries(new URLSearchParams(isForm ? String(request.bytes) : query)),
    };
    calls.push(call);
    const at = instead.findIndex(([text]) => route.includes(text));
    const answer = at >= 0 ? instead.splice(at, 1)[0][1] : read(call);
    if (!answer) writes.push(`${request.method} ${route}`);
    return answer ?? { status: 405, body: {} };
  });
  onTestFinished(() => expect(writes).toEqual([]));
  return {
    address: server.address,
    instead,
    calls,
    callsTo: (text: string) => calls.filter(({ route }) => route.includes(text)),
  };
}

/** Pages are short whatever was asked for, and the second is empty, though neither is the end. */
export function pageOf<Item>(items: Item[], cursor: string | undefined, asked: number) {
  const [start, isGap] = [parseInt(cursor ?? '0', 10), cursor?.endsWith('gap')];
  const end = isGap ? start : start + Math.min(asked, start === 0 ? 2 : 60);
  return { page: items.slice(start, end), next: end < items.length ? `${end}${start === 0 ? 'gap' : ''}` : undefined };
}

export const daysAgo = (now: number, days: number) => new Date(now - days * 86_400_000).toISOString();

/** A file, or as much of it as the request's range asks for. */
export function fileAnswer(bytes: Uint8Array, { range }: Record<string, string>): Answer {
  const end = Number(/-(\d+)$/.exec(range ?? '')?.[1] ?? Infinity) + 1;
  return {
    status: range ? 206 : 200,
    headers: { 'Content-Type': 'application/octet-stream' },
    body: bytes.subarray(0, end),
  };
}
