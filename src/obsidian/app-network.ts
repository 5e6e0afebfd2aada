import { requestUrl, type App } from 'obsidian';
import type { Network } from '../model/network';

export function appNetwork(app: App): Pick<Network, 'http' | 'secret'> {
  return {
    async http({ url, method, headers, body }) {
      // Android has mishandled a body whose type is only in the headers.
      const contentType = Object.entries(headers ?? {}).find(([name]) => name.toLowerCase() === 'content-type')?.[1];
      const reply = await requestUrl({ url, method, headers, contentType, body: body?.slice().buffer, throw: false });
      return {
        status: reply.status,
        // Their case differs between platforms.
        headers: Object.fromEntries(Object.entries(reply.headers).map(([name, value]) => [name.toLowerCase(), value])),
        body: new Uint8Array(reply.arrayBuffer),
      };
    },
    secret: (name) => Promise.resolve(app.secretStorage.getSecret(name)),
  };
}
