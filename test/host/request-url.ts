import type * as Api from 'obsidian';
import { Platform } from './platform';

export interface Sent {
  url: string;
  method: string;
  headers: Record<string, string>;
  body?: string | Uint8Array;
}
/** Given to the page by `openApp`. Null if no answer came. */
declare function sendRequest(
  request: Sent,
): Promise<{ status: number; headers: Record<string, string>; bytes: Uint8Array } | null>;

const capitalised = (name: string) => name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());

async function answer(request: Api.RequestUrlParam): Promise<Api.RequestUrlResponse> {
  const { url, method = 'GET', contentType, headers, body } = request;
  if (body !== undefined && typeof body !== 'string' && !(body instanceof ArrayBuffer))
    throw new TypeError('The body of a request must be a string or an ArrayBuffer.');
  if (body !== undefined && !contentType && Platform.isAndroidApp)
    throw new Error('Android may mishandle a body that has no contentType.');
  const reply = await sendRequest({
    url,
    method,
    headers: { ...(contentType && { 'content-type': contentType }), ...headers },
    body: body instanceof ArrayBuffer ? new Uint8Array(body) : body,
  });
  if (!reply) throw new Error('net::ERR_CONNECTION_REFUSED');
  const { status, bytes } = reply;
  if (status >= 400 && request.throw !== false)
    throw Object.assign(new Error(`Request failed, status ${status}`), { status });
  return {
    status,
    // Their case differs between platforms, so a plugin may not count on lower case.
    headers: Object.fromEntries(Object.entries(reply.headers).map(([name, value]) => [capitalised(name), value])),
    arrayBuffer: bytes.slice().buffer,
    get text() {
      return new TextDecoder().decode(bytes);
    },
    get json() {
      return JSON.parse(new TextDecoder().decode(bytes));
    },
  };
}

export const requestUrl: typeof Api.requestUrl = (request) => {
  const reply = answer(typeof request === 'string' ? { url: request } : request);
  const part = (name: keyof Api.RequestUrlResponse) => ({ get: () => reply.then((whole) => whole[name]) });
  const parts = { arrayBuffer: part('arrayBuffer'), json: part('json'), text: part('text') };
  return Object.defineProperties(reply, parts) as Api.RequestUrlResponsePromise;
};
