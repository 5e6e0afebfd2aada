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
  /** What is left of a Doc that is too large to export with its pictures. */
  plain?: string;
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
  files?: Record<string, Uint8Array | string>;
}

export const googleError = (code: number, reason: string, message = reason) => ({
  status: code,
  body: { error: { code, message, errors: [{ reason, domain: 'global', message }] } },
});

const mimeOf = ({ type }: File) => (type.includes('/') ? type : OWN + type);

/** Each kind of term must have one that holds. A name matches at the start of a word, and `in parents` goes one level down. */
function isFound(file: File, q: string) {
  const [QUOTED, words] = [String.raw`'((?:\\.|[^'\\])*)'`, (text) => text.replace(/\\(.)|"/g, '$1').toLowerCase()];
  const kinds: [string, (value: string) => boolean][] = [
    [`mimeType = ${QUOTED}`, (type) => type === mimeOf(file)],
    [`${QUOTED} in parents`, (id) => id === file.parent],
    [`name contains ${QUOTED}`, (start) => ` ${file.name.toLowerCase()}`.includes(` ${words(start)}`)],
    [`fullText contains ${QUOTED}`, (text) => `${file.name} ${file.content}`.toLowerCase().includes(words(text))],
  ];
  const holds = ([term, test]) => {
    const values = Array.from(q.matchAll(new RegExp(term, 'g')), ([, value]) => value);
    return values.length === 0 || values.some(test);
  };
  return kinds.every(holds) && !(file.trashed && q.includes('trashed = false'));
}

function driveAnswer(files: File[], { route, given }: Call) {
  const [, , , kind, id, action] = route.split('/');
  const entryOf = (file: File) => ({
    ...{ id: file.id, name: file.name, mimeType: mimeOf(file), parents: file.parent && [file.parent] },
    ...(given.fields?.includes('modifiedTime') && { modifiedTime: file.edited }),
    ...(file.type.includes('/') && { size: String(file.content?.length ?? 0) }),
    ...(file.target && {
      shortcutDetails: {
        targetId: file.target,
        targetMimeType: files.filter(({ id }) => id === file.target).map(mimeOf)[0],
      },
    }),
  });
  if (kind === 'about') return { body: { user: { emailAddress: 'sam@northlight.example' } } };
  if (kind !== 'files') return undefined;
  if (!id) {
    if (given.q.includes('fullText') && given.orderBy)
      return googleError(403, 'forbidden', 'Sorting is not supported for queries with fullText terms.');
    const wanted = (file: File) => !file.unlisted && isFound(file, given.q);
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
  if (action === 'export' && file.plain)
    return given.mimeType === 'text/plain'
      ? { body: file.plain }
      : googleError(403, 'exportSizeLimitExceeded', 'This file is too large to be exported.');
  if (action === 'export')
    return given.mimeType === EXPORTS[file.type] ? { body: file.content } : googleError(400, 'badRequest');
  if (given.alt !== 'media') return { body: entryOf(file) };
  return file.type.includes('/') ? { body: file.content } : googleError(403, 'fileNotDownloadable');
}

function matches(mail: Mail, { q: query, labelIds }: Record<string, string>) {
  const anyOf = [...query.matchAll(/(from:|to:)?"([^"]*)"/g)];
  const holds = ([, field, words]: string[]) =>
    (field === 'from:' ? mail.from : field ? 'Sam Okafor' : mail.subject + mail.body)
      .toLowerCase()
      .includes(words.toLowerCase());
  return (
    (!labelIds || mail.labels?.includes(labelIds)) &&
    !(mail.labels?.includes('DRAFT') && query.includes('-in:drafts')) &&
    mail.from.includes(/from:([\w@.]+)/.exec(query)?.[1] ?? '') &&
    (anyOf.length === 0 || anyOf.some(holds)) &&
    Date.parse(mail.sent) / 1000 > Number(/after:(\d+)/.exec(query)?.[1] ?? 0) &&
    (!query.includes('is:starred') || mail.labels?.includes('STARRED'))
  );
}

function gmailAnswer(mails: Mail[], { route, given }: Call) {
  const [kind, id] = route.split('/').slice(5);
  if (kind === 'profile') return { body: { emailAddress: 'sam@northlight.example', historyId: '1' } };
  if (kind === 'labels') {
    const labels = [...new Set(['INBOX', ...mails.flatMap((mail) => mail.labels ?? [])])].map((label) =>
      label.startsWith('Label_')
        ? { id: label, name: label.slice(6), type: 'user' }
        : { id: label, name: label, type: 'system' },
    );
    return { body: { labels } };
  }
  if (kind === 'threads') {
    const within = (thread: string) => mails.filter((mail) => mail.thread === thread);
    if (id && within(id).length === 0) return googleError(404, 'notFound');
    if (id)
      return {
        body: { id, messages: within(id).map((mail) => ({ id: mail.id, labelIds: mail.labels ?? ['INBOX'] })) },
      };
    const found = [...new Set(mails.filter((mail) => matches(mail, given)).map(({ thread }) => thread))];
    const { page, next } = pageOf(found, given.pageToken, Number(given.maxResults));
    return {
      body: {
        threads: page.map((thread) => ({ id: thread, historyId: within(thread).at(-1).id })),
        nextPageToken: next,
      },
    };
  }
  if (kind !== 'messages') return undefined;
  if (!id) {
    const found = mails.filter((mail) => matches(mail, given)).sort((a, b) => b.sent.localeCompare(a.sent));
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
  const { from, subject, sent, body, headers = '', labels = ['INBOX'], files } = mail;
  const head = `From: ${from}\r\nTo: Sam Okafor <sam@northlight.example>\r\nSubject: ${subject}\r\nDate: ${new Date(sent).toUTCString()}\r\nMessage-ID: <${id}@mail.example>`;
  const words = `Content-Type: text/plain; charset=utf-8\r\n${headers && `${headers}\r\n`}\r\n${body}`;
  const parts = Object.entries(files ?? {}).map(
    ([name, bytes]) =>
      `Content-Type: application/octet-stream\r\nContent-Disposition: attachment; filename="${name}"\r\nContent-Transfer-Encoding: base64\r\n\r\n${Buffer.from(bytes).toString('base64')}`,
  );
  const mixed = `Content-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\n${[words, ...parts].join('\r\n--b\r\n')}\r\n--b--`;
  const raw = Buffer.from(`${head}\r\n${files ? mixed : words}`).toString('base64url');
  return { body: { id, threadId: mail.thread, labelIds: labels, internalDate: String(Date.parse(sent)), raw } };
}

export async function fakeGoogle(files: File[], mails: Mail[]) {
  const state = { access: 0, refreshExpired: false, scopes: SCOPES, asked: {} as Record<string, string> };
  /** Gmail's allows so many raw reads in each minute of this clock. */
  const quota = { reads: Infinity, now: () => 0, used: new Map<number, number>() };
  const isOverQuota = () => {
    const minute = Math.floor(quota.now() / 60_000);
    return quota.used.set(minute, (quota.used.get(minute) ?? 0) + 1).get(minute) > quota.reads;
  };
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
    if (call.given.format === 'raw' && isOverQuota())
      return googleError(403, 'rateLimitExceeded', "Quota exceeded for limit 'Queries per minute per user'");
    return call.route.startsWith('/drive/v3/') ? driveAnswer(files, call) : gmailAnswer(mails, call);
  });
  return {
    ...service,
    state,
    quota,
    /** Stands for the user at Google's page, and gives the address that their browser is sent back to. */
    allow(page: string) {
      const asked = (state.asked = Object.fromEntries(new URL(page).searchParams));
      if (asked.scope !== SCOPES.join(' ') || asked.code_challenge_method !== 'S256' || asked.access_type !== 'offline')
        throw new Error(`That sign-in asks for the wrong things: ${page}`);
      return `${asked.redirect_uri}/?state=${asked.state}&code=made-up-code`;
    },
  };
}
