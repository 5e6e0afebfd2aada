import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

export interface Received {
  method: string;
  path: string;
  headers: Record<string, string>;
  bytes: Buffer;
  /** The body, if it is JSON. */
  json?: ReturnType<typeof JSON.parse>;
}

/** An object is sent as JSON. `hang` never answers, and `drop` closes the connection. */
export type Answer = { status?: number; headers?: Record<string, string>; body: unknown } | 'hang' | 'drop';

/** A service on the loopback address, which stops when the test ends. */
export async function startServer(answer: (request: Received) => Answer | Promise<Answer>) {
  const requests: Received[] = [];
  const server = createServer(async (incoming, outgoing) => {
    const bytes = Buffer.concat(await incoming.toArray());
    const { method, headers } = incoming;
    const json =
      headers['content-type']?.startsWith('application/json') && bytes.length ? JSON.parse(String(bytes)) : undefined;
    const request = { method, path: incoming.url, headers, bytes, json } as Received;
    requests.push(request);
    const given = await answer(request);
    if (given === 'drop') outgoing.destroy();
    if (typeof given === 'string') return;
    const isText = typeof given.body === 'string' || given.body instanceof Uint8Array;
    outgoing.writeHead(given.status ?? 200, {
      'Content-Type': isText ? 'text/html' : 'application/json',
      ...given.headers,
    });
    outgoing.end(isText ? given.body : JSON.stringify(given.body));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { address: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}
