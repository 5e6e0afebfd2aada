import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { buffer, json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { answerFileCalls } from './offered-folder';

const HOST = fileURLToPath(new URL('../host', import.meta.url));
const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };
/** A request to anywhere else is refused with a console error, which fails the test. */
const POLICY = "default-src 'self' blob: data: 'unsafe-inline' 'unsafe-eval'";

let hostCode: string;

/** Serves the stand-in and the built plugin on loopback, and keeps the vault's disk between loads of the page. */
export async function serve(pluginFolder: string, disk: Uint8Array) {
  hostCode ??= buildSync({ entryPoints: [join(HOST, 'page.ts')], bundle: true, write: false }).outputFiles[0].text;
  const files = new Map<string, string | Buffer>([['/host.js', hostCode]]);
  for (const name of [
    'index.html',
    ...['variables', 'controls', 'overlays', 'workspace'].map((n) => `styles/${n}.css`),
  ])
    files.set(`/${name}`, readFileSync(join(HOST, name)));
  for (const name of ['main.js', 'manifest.json', 'styles.css'])
    files.set(`/plugin/${name}`, readFileSync(join(pluginFolder, name)));
  files.set('/pdfjs.js', readFileSync(join(HOST, '../../node_modules/unpdf/dist/pdfjs.mjs')));
  const state = { disk, offered: undefined as string | undefined, readable: [] as string[] };

  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url!, 'http://127.0.0.1');
    response.setHeader('content-security-policy', POLICY);
    response.setHeader('content-type', TYPES[extname(pathname)] ?? 'application/octet-stream');
    response.setHeader('cache-control', 'no-store');
    try {
      if (request.method === 'PUT') {
        state.disk = await buffer(request);
        response.end();
      } else if (pathname === '/disk') response.end(state.disk);
      else if (pathname === '/offered') response.end(JSON.stringify(state.offered ? [state.offered] : []));
      else if (pathname === '/fs') response.end(await answerFileCalls(state.readable, await json(request)));
      else response.writeHead(files.has(pathname) ? 200 : 404).end(files.get(pathname));
    } catch (error) {
      response.writeHead(500).end(error.message);
    }
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    state,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html`,
    close: () => server.close().closeAllConnections(),
  };
}
