import type { Sent } from '../host/request-url';

/** Makes the page's `requestUrl` calls from Node, so that CORS has no say. Any but an allowed one is noted in `errors`. */
export function fakesOnly(errors: string[]) {
  const allowed = new Set<string>();
  const closing = new AbortController();
  return {
    allow(address: string) {
      const { hostname, origin } = new URL(address);
      if (hostname !== '127.0.0.1') throw new Error(`A test may allow only 127.0.0.1, not ${address}.`);
      allowed.add(origin);
    },
    async send({ url, ...request }: Sent) {
      if (!URL.canParse(url) || !allowed.has(new URL(url).origin)) {
        errors.push(`The plugin asked for ${url}, which the test has not allowed.`);
        return null;
      }
      try {
        // A redirect could lead anywhere.
        const reply = await fetch(url, { ...request, redirect: 'manual', signal: closing.signal });
        const bytes = new Uint8Array(await reply.arrayBuffer());
        return { status: reply.status, headers: Object.fromEntries(reply.headers), bytes };
      } catch {
        return null;
      }
    },
    close: () => closing.abort(),
  };
}
