import { Cancelled, Problem } from '../../model/problem';
import type { Settings } from '../../model/settings';
import { bytesOf } from '../../text/bytes';
import { addressOf } from '../address';

/** What the browser brought back, with what the sign-in began with. */
export type Grant = Record<'code' | 'code_verifier' | 'redirect_uri', string>;

const SCOPES = ['drive', 'gmail'].map((source) => `https://www.googleapis.com/auth/${source}.readonly`);

/** The part of Node's `http` that is used. The host passes it in, since a phone has none. */
export type CreateServer = (
  answer: (
    request: { url?: string },
    response: { writeHead(status: number, headers: object): unknown; end(text: string): unknown },
  ) => void,
) => {
  listen(port: number, host: string, listening: () => void): unknown;
  on(event: 'error', failed: (error: Error) => void): unknown;
  address(): unknown;
  close(): unknown;
};

const base64url = (bytes: Uint8Array): string =>
  btoa(String.fromCharCode(...bytes))
    .replace(/\+/g, '-')
    .replace(/\//g, '_')
    .replace(/=/g, '');
const randomText = (): string => base64url(crypto.getRandomValues(new Uint8Array(32)));

/** Opens Google's page, and listens on this device until the browser comes back or the signal aborts. */
export async function signIn(
  { googleClientId, standIns }: Settings,
  { createServer, open }: { createServer: CreateServer; open: (url: string) => void },
  signal: AbortSignal,
): Promise<Grant> {
  const [state, code_verifier] = [randomText(), randomText()];
  const challenge = base64url(new Uint8Array(await crypto.subtle.digest('SHA-256', bytesOf(code_verifier).slice())));
  let server: ReturnType<CreateServer> | undefined;
  let redirect_uri = '';
  return new Promise<Grant>((resolve, reject) => {
    const cancel = (): void => reject(new Cancelled('Cancelled.'));
    if (signal.aborted) return cancel();
    signal.addEventListener('abort', cancel);
    server = createServer(({ url = '' }, response) => {
      const given = new URLSearchParams(url.split('?')[1]);
      const [isOurs, code] = [given.get('state') === state, given.get('code')];
      response.writeHead(isOurs ? 200 : 404, { 'content-type': 'text/plain; charset=utf-8', connection: 'close' });
      response.end(isOurs ? 'You can close this tab and go back to Obsidian.' : '');
      // A browser also asks for an icon, and any page can send a request here.
      if (!isOurs) return;
      if (code) resolve({ code, code_verifier, redirect_uri });
      else reject(new Problem('Google gave no access, so nothing is connected.'));
    });
    server.on('error', (error) => reject(new Problem(`Seedbed could not wait for Google’s answer: ${error.message}.`)));
    server.listen(0, '127.0.0.1', () => {
      redirect_uri = `http://127.0.0.1:${(server?.address() as { port: number }).port}`;
      const query = new URLSearchParams({
        ...{ client_id: googleClientId.trim(), redirect_uri, response_type: 'code', scope: SCOPES.join(' '), state },
        // Without `consent`, a second sign-in would bring no refresh token.
        ...{ code_challenge: challenge, code_challenge_method: 'S256', access_type: 'offline', prompt: 'consent' },
      });
      open(`${addressOf('https://accounts.google.com/o/oauth2/v2/auth', standIns.google)}?${query.toString()}`);
    });
  }).finally(() => server?.close());
}
