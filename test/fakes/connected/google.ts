// Google's sign-in, Drive v3 and Gmail v1, on one address.
import { createHash } from 'node:crypto';
import { pageOf, readOnlyService, type Call } from './read-only';

export const CLIENT = { id: 'made-up.apps.example', secret: 'made-up-client-secret' };
export const REFRESH_TOKEN = 'made-up-refresh-token';
const SCOPES = ['drive', 'gmail'].map((name) => `https://www.googleapis.com/auth/${name}.readonly`);
const OWN = 'application/vnd.google-apps.';
const EXPORTS = {
  document: 'text/markdown',
  presentation: 'text/plain',
  spreadsheet: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

export interface File {
  id: string;
  name: string;
  /** A MIME type, or one of Google's own kinds, such as `document`. */
  type: string;
  edited: string;
  content?: string | Uint8Array;
  parent?: string;
  trashed?: boolean;
  /** For a shortcut. A file that is `unlisted` can be reached only so. */
  target?: string;
  unlisted?: boolean;
}

export interface Mail {
  id: string;
  thread: string;
  from: string;
  subject: string;
  sent: string;
  body: string;
  labels?: string[];
  headers?: string;
}

export const googleError = (code: number, reason: string, message = reason) => ({
  status: code,
  body: { error: { code, message, errors: [{ reason, domain: 'global', message }] } },
});

const mimeOf = ({ type }: File) => (type.includes('/') ? type : OWN + type);

function driveAnswer(files: File[], { route, given }: Call) {
  const [, , , kind, id, action] = route.split('/');
  const entryOf = (file: File) => ({
    ...{ id: file.id, name: file.name, mimeType: mimeOf(file), parents: file.parent && [file.parent] },
    ...(given.fields?.includes('modifiedTime') && { modifiedTime: file.edited }),
    ...(file.target && { shortcutDetails: { targetId: file.target } }),
  });
  if (kind === 'about') return { body: { user: { emailAddress: 'sam@northlight.example' } } };
  if (kind !== 'files') return undefined;
  if (!id) {
    const wanted = (file: File) =>
      !file.unlisted && given.q.includes(`'${mimeOf(file)}'`) && !(file.trashed && given.q.includes('trashed = false'));
    const { page, next } = pageOf(
      files.filter(wanted).sort((a, b) => b.edited.localeCompare(a.edited)),
      given.pageToken,
      Number(given.pageSize),
    );
    return {
      body: { files: page.map(entryOf), ...(given.fields.includes('nextPageToken') && { nextPageToken: next }) },
    };
  }
  const file = files.find((each) => each.id === id);
  if (!file) return googleError(404, 'notFound', 'File not found');
  if (action === 'export')
    return given.mimeType === EXPORTS[file.type] ? { body: file.content } : googleError(400, 'badRequest');
  if (given.alt !== 'media') return { body: entryOf(file) };
  return file.type.includes('/') ? { body: file.content } : googleError(403, 'fileNotDownloadable');
}

function matches(mail: Mail, query: string) {
  const anyOf = [...query.matchAll(/(from:|to:)?"([^"]*)"/g)];
  const holds = ([, field, words]: string[]) =>
    (field === 'from:' ? mail.from : field ? 'Sam Okafor' : mail.subject + mail.body)
      .toLowerCase()
      .includes(words.toLowerCase());
  return (
    (anyOf.length === 0 || anyOf.some(holds)) &&
    Date.parse(mail.sent) / 1000 > Number(/after:(\d+)/.exec(query)?.[1] ?? 0) &&
    (!query.includes('is:starred') || mail.labels?.includes('STARRED'))
  );
}

function gmailAnswer(mails: Mail[], { route, given }: Call) {
  const [kind, id] = route.split('/').slice(5);
  if (kind === 'profile') return { body: { emailAddress: 'sam@northlight.example', historyId: '1' } };
  if (kind !== 'messages') return undefined;
  if (!id) {
    const found = mails.filter((mail) => matches(mail, given.q)).sort((a, b) => b.sent.localeCompare(a.sent));
    const { page, next } = pageOf(found, given.pageToken, Number(given.maxResults));
    return {
      body: {
        ...(page.length > 0 && { messages: page.map(({ id, thread }) => ({ id, threadId: thread })) }),
        nextPageToken: next,
      },
    };
  }
  const mail = mails.find((each) => each.id === id);
  if (!mail) return googleError(404, 'notFound');
  const { from, subject, sent, body, headers = '', labels = ['INBOX'] } = mail;
  const head = `From: ${from}\r\nTo: Sam Okafor <sam@northlight.example>\r\nSubject: ${subject}\r\nDate: ${new Date(sent).toUTCString()}\r\nMessage-ID: <${id}@mail.example>`;
  const raw = Buffer.from(
    `${head}\r\nContent-Type: text/plain; charset=utf-8\r\n${headers && `${headers}\r\n`}\r\n${body}`,
  ).toString('base64url');
  return { body: { id, threadId: mail.thread, labelIds: labels, internalDate: String(Date.parse(sent)), raw } };
}

export async function fakeGoogle(files: File[], mails: Mail[]) {
  const state = { access: 0, refreshExpired: false, scopes: SCOPES, asked: {} as Record<string, string> };
  const tokenAnswer = (given: Record<string, string>) => {
    if (given.client_id !== CLIENT.id || given.client_secret !== CLIENT.secret)
      return { status: 400, body: { error: 'invalid_request' } };
    const isSignIn = given.grant_type === 'authorization_code';
    const challenge = createHash('sha256')
      .update(given.code_verifier ?? '')
      .digest('base64url');
    const holds = isSignIn
      ? given.code === 'made-up-code' &&
        challenge === state.asked.code_challenge &&
        given.redirect_uri === state.asked.redirect_uri
      : given.refresh_token === REFRESH_TOKEN && !state.refreshExpired;
    if (!holds)
      return { status: 400, body: { error: 'invalid_grant', error_description: 'Token has been expired or revoked.' } };
    return {
      body: {
        access_token: `access-${state.access}`,
        expires_in: 3599,
        scope: state.scopes.join(' '),
        ...(isSignIn && { refresh_token: REFRESH_TOKEN }),
      },
    };
  };
  const service = await readOnlyService((call) => {
    if (call.method === 'POST' && call.route === '/token') return tokenAnswer(call.given);
    if (call.method !== 'GET') return undefined;
    if (call.headers.authorization !== `Bearer access-${state.access}`) return googleError(401, 'authError');
    return call.route.startsWith('/drive/v3/') ? driveAnswer(files, call) : gmailAnswer(mails, call);
  });
  return {
    ...service,
    state,
    /** Stands for the user at Google's page, and gives the address that their browser is sent back to. */
    allow(page: string) {
      const asked = (state.asked = Object.fromEntries(new URL(page).searchParams));
      if (asked.scope !== SCOPES.join(' ') || asked.code_challenge_method !== 'S256' || asked.access_type !== 'offline')
        throw new Error(`That sign-in asks for the wrong things: ${page}`);
      return `${asked.redirect_uri}/?state=${asked.state}&code=made-up-code`;
    },
  };
}
