import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import * as z from 'zod/mini';
import { addressOf } from '../../../src/services/address';
import { signIn } from '../../../src/services/connectors/google-sign-in';
import { readerFor } from '../../../src/services/connectors/list';
import { jsonBody } from '../../../src/services/reader';
import { googleError, REFRESH_TOKEN } from '../../fakes/connected/google';
import { notionError } from '../../fakes/connected/notion';
import { connected, job } from './garden';

const ALL = 14;

test('a rate limit is waited out in each service’s own dialect, and an expired access token is renewed once', async () => {
  const { pull, studio, context } = await connected();
  studio.notion.instead.push(
    ['/markdown', notionError(429, 'rate_limited', { 'Retry-After': '70' })],
    ['/search', notionError(529, 'service_overload')],
  );
  studio.slack.instead.push([
    'history',
    { status: 429, headers: { 'Retry-After': '30' }, body: { ok: false, error: 'ratelimited' } },
  ]);
  studio.google.instead.push(
    ['/messages/', googleError(403, 'userRateLimitExceeded', 'Quota exceeded')],
    ['/files/', googleError(401, 'authError')],
  );
  expect(await pull()).toMatchObject({ notes: ALL, warnings: [] });
  expect(context.waits.filter((ms) => ms >= 30_000)).toHaveLength(3);
  expect([context.waits.length, studio.google.callsTo('/token').length]).toEqual([4, 3]);
});

test('an expired refresh token, a bad token and a closed channel are gaps, and the other sources go on', async () => {
  const { pull, studio, pathOf } = await connected();
  studio.google.state.refreshExpired = true;
  studio.channels[1].closed = true;
  studio.notion.instead.push(['/search', notionError(401, 'unauthorized')]);
  const { proposal } = await pull();
  expect(proposal.gaps.slice(0, 3)).toEqual([
    'Notion: Notion did not accept the key. Check the key, or make a new one.',
    'Google Drive: Your Google sign-in has expired. Connect Google again in Seedbed’s settings.',
    'Slack, #general: Your Slack app is not in that channel. Invite it there.',
  ]);
  expect(pathOf('proj-harbour-2026-03-02')).toBeDefined();
});

test('what fails in a pull is named, stops nothing else, and comes with the next', async () => {
  const { pull, studio } = await connected();
  studio.notion.instead.push(['/pages/brief/', notionError(404, 'object_not_found')]);
  studio.google.instead.push([
    '/gemini/export',
    googleError(403, 'cannotExportFile', 'This file cannot be exported by the user'),
  ]);
  studio.slack.instead.push(['replies', { body: { ok: false, error: 'token_revoked' } }]);
  const { notes, skipped, warnings } = await pull();
  expect(skipped.filter(({ outcome }) => outcome === 'failed')).toEqual([
    { path: 'Notion/Harbour brief', outcome: 'failed', reason: expect.stringContaining('Notion cannot find it') },
    {
      path: expect.stringContaining('Design review'),
      outcome: 'failed',
      reason: expect.stringContaining('cannot be exported'),
    },
  ]);
  expect([notes, warnings]).toEqual([
    ALL - 4,
    [expect.stringMatching(/^Slack did not accept the token.*2 things from Slack/)],
  ]);
  expect((await pull()).notes).toBe(4);
});

test('empty sources give an empty plan that says so', async () => {
  const { engine, studio } = await connected();
  for (const all of [studio.pages, studio.files, studio.mails, studio.channels]) all.splice(0);
  const { items, gaps } = await engine.proposePull(job);
  expect([items, gaps.filter((gap) => gap.includes('nothing to pull')).length]).toEqual([[], 4]);
});

test('a long page is put together from its parts, and a shortcut is followed', async () => {
  const { pull, studio, note } = await connected();
  Object.assign(studio.pages[0], {
    markdown: 'First.\n<unknown url="https://notion.example/p#ab12" alt="x"/>\nLast.',
    parts: { 'ab-12': 'Middle.' },
  });
  const shared = { type: 'document', edited: studio.ago(1) };
  studio.files.push(
    { ...shared, id: 'far', name: 'Tides', content: 'High at noon.', unlisted: true },
    { ...shared, id: 'cut', name: 'Tides', type: 'shortcut', parent: 'f-harbour', target: 'far' },
  );
  await pull();
  expect(note('harbour-brief')).toContain('First.\n\nMiddle.\n\nLast.');
  expect(note('Engagements/Harbour/tides')).toContain('High at noon.');
});

test('a reader keeps to the service’s pace, posts only where that reads, and goes to no stand-in off this device', async () => {
  const { context } = await connected();
  const reader = await readerFor(context, 'slack');
  for (let count = 0; count < 51; count++) await reader.post('/auth.test', jsonBody({}), z.unknown(), job);
  expect(context.waits).toEqual([60_000]);
  expect(() => reader.post('/chat.postMessage', jsonBody({}), z.unknown(), job)).toThrow('nothing is posted');
  expect(addressOf('https://slack.com/api', 'https://elsewhere.example')).toBe('https://slack.com/api');
});

test('each source says whose account it is', async () => {
  const { engine } = await connected();
  const said = await Promise.all(['notion', 'slack', 'drive', 'gmail'].map((source) => engine.testSource(source, job)));
  expect(said).toEqual([
    ...Array(2).fill('Connected to Northlight.'),
    ...Array(2).fill('Connected to sam@northlight.example.'),
  ]);
});

test('signing in to Google uses PKCE, ignores a stranger’s request, takes what was allowed, and stops listening', async () => {
  const { engine, context, studio } = await connected();
  let back = '';
  const open = async (page) => {
    back = studio.google.allow(page);
    await fetch(back.replace(/state=.*/, 'state=guess&code=theirs'));
    await fetch(back);
  };
  const grant = await signIn(context.settings, { createServer, open }, new AbortController().signal);
  studio.google.state.scopes = studio.google.state.scopes.slice(1);
  expect(await engine.redeemGoogle(grant, job)).toEqual({ token: REFRESH_TOKEN, sources: ['gmail'] });
  await expect(fetch(back)).rejects.toThrow();
  const refuse = (page) => fetch(studio.google.allow(page).replace(/code=.*/, 'error=access_denied'));
  await expect(signIn(context.settings, { createServer, open: refuse }, new AbortController().signal)).rejects.toThrow(
    'no access',
  );
});
