import { expect, test } from 'vitest';
import { listBatches } from '../../../src/changes/batches';
import { undoBatch } from '../../../src/changes/undo';
import { withUpdate } from '../../../src/features/inbox/folder-notes';
import { startJob } from '../../../src/model/job';
import { withTags } from '../../../src/notes/tags';
import { dayOf } from '../../../src/text/dates';
import { nginx } from '../../grouping/piles';
import { GZIP, inboxWith } from './inbox';

const PICTURE = new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0, 0]);
const CALL =
  'WEBVTT\n\n00:00:01.000 --> 00:00:04.000\n<v Ada>The ferry leaves at six.\n\n00:00:05.000 --> 00:00:08.000\n<v Bo>Fine.\n';
const leftover = (title, text) =>
  `---\nid: 007 # mine\ngenerated_by: seedbed@1\ngenerated_from: Old/x.md\nsource_path: x.md\naliases:\n  - ${title}\ndisposition: unclassified\ntags:\n  - unclassified\n---\n${text}`;

test('a transcript becomes a meeting note under its own date, its original is kept, and undo puts it back', async () => {
  const { items, file, vault, context } = inboxWith({ 'Inbox/2026-03-04 Ferry.vtt': CALL });
  const before = vault.snapshot();
  expect(await items()).toMatchObject([{ folder: 'Meetings', becomes: 'Meeting note, 2026-03-04', sure: false }]);
  const { batch } = await file({ 'Inbox/2026-03-04 Ferry.vtt': 'Meetings' });
  expect(vault.text('Meetings/2026-03-04 Ferry.md')).toContain('original: "[[2026-03-04 Ferry.vtt]]"');
  expect(vault.text('Attachments/2026-03-04 Ferry.vtt')).toBe(CALL);
  expect(await items()).toEqual([]);
  await undoBatch(context, batch.id, startJob());
  expect(vault.snapshot()).toEqual(before);
});

test('a file that gives no note says so, an embedded picture goes with its note, and links follow', async () => {
  const { items, file, vault } = inboxWith({
    'Inbox/gzip.md': `${GZIP}\n![](chart.png)`,
    'Inbox/chart.png': PICTURE,
    'Inbox/photo.png': PICTURE,
    'Home.md': '[zip](Inbox/gzip.md)',
  });
  expect(await items()).toMatchObject([
    { title: 'gzip' },
    { title: 'photo.png', folder: null, fault: expect.any(String) },
  ]);
  await file({ 'Inbox/gzip.md': 'Servers', 'Inbox/photo.png': 'Roof' });
  expect(vault.text('Home.md')).toBe('[zip](Servers/gzip.md)');
  expect(Object.keys(vault.snapshot())).toEqual(expect.arrayContaining(['Attachments/chart.png', 'Roof/photo.png']));
  expect(await items()).toEqual([]);
});

test('filing into a new sub-folder gives its parent an index, which the next sub-folder joins', async () => {
  const { file, vault } = inboxWith({ 'Inbox/gzip.md': GZIP, 'Inbox/zstd.md': 'Faster than gzip.' });
  await file({ 'Inbox/gzip.md': 'References/Tools/Old' });
  await file({ 'Inbox/zstd.md': 'References/Tools/New' });
  expect(vault.text('References/Tools/Tools.md')).toContain('## Folders\n\n- [[New]] (1 note)\n- [[Old]] (1 note)\n');
});

test('an import’s leftover waits in silence for a real suggestion, then gets its name and its folder’s tags', async () => {
  const { items, file, vault } = inboxWith({
    ...Object.fromEntries(
      nginx.map(({ path, text }, at) => [`Servers/${path}`, `---\ntags: [web, own${at}]\n---\n${text}`]),
    ),
    'Inbox/2026-02-11-gzip-notes.md': leftover('Gzip notes', GZIP),
    'Inbox/2026-02-11-umbrella.md': leftover('Umbrella', 'Left my umbrella on the tram.'),
  });
  expect(await items()).toMatchObject([{ title: 'Gzip notes', tags: ['web'] }]);
  await file({ 'Inbox/2026-02-11-gzip-notes.md': 'Servers' });
  expect(vault.text('Servers/Gzip notes.md')).toBe(
    leftover('Gzip notes', GZIP).replace('disposition: unclassified\n', '').replace('unclassified', 'web'),
  );
});

test('many files are one batch, take no name that is taken, and each gets a line in the project’s updates', async () => {
  const paths = ['scaffold', 'b', 'c'].map((name) => `Inbox/${name}.md`);
  const { file, vault, context } = inboxWith({
    ...Object.fromEntries(paths.map((path) => [path, 'Slates.'])),
    'Roof/PRD.md': 'Goals',
    'Roof/Updates.md': '## Timeline\n\n- 2001-01-01 · Began\n',
  });
  const { summary } = await file(Object.fromEntries([...paths, 'Inbox/gone.md'].map((path) => [path, 'Roof'])));
  const lines = ['c', 'b', 'scaffold 2|scaffold'].map((link) => `- ${dayOf(vault.now)} · Filed [[${link}]]\n`);
  expect(vault.text('Roof/Updates.md')).toBe(`## Timeline\n\n${lines.join('')}- 2001-01-01 · Began\n`);
  expect(summary.warnings).toEqual(['Inbox/gone.md no longer waits in the inbox.']);
  expect(await listBatches(context)).toHaveLength(1);
});

test.each(['../out', '.obsidian', 'Inbox/Later', ''])(
  'filing in “%s” is refused, with the file’s name',
  async (folder) => {
    await expect(inboxWith({ 'Inbox/a.md': GZIP }).file({ 'Inbox/a.md': folder })).rejects.toThrow('Inbox/a.md cannot');
  },
);

test.each([
  [
    '## Timeline\n\nMine.\n\n- 2027-01-01 a\n- 2025-01-01 b\n',
    '## Timeline\n\nMine.\n\n- 2027-01-01 a\n@\n- 2025-01-01 b\n',
  ],
  [
    '- 2024-01-01 a\r\n- 2025-01-01 b\r\n  more\r\n\r\nEnd',
    '- 2024-01-01 a\r\n- 2025-01-01 b\r\n  more\r\n@\r\n\r\nEnd',
  ],
  ['## Timeline\n## Next\n- 2020-01-01 a\n', '## Timeline\n\n@\n\n## Next\n- 2020-01-01 a\n'],
  ['```\n- 2020-01-01 a\n```\nMine', '```\n- 2020-01-01 a\n```\nMine\n\n@\n'],
])('a line of updates finds its place in %j', (note, expected) => {
  expect(withUpdate(note, '2026-01-01', '[[x]]')).toBe(expected.replace('@', '- 2026-01-01 · Filed [[x]]'));
});

test.each([
  ['Text', '---\ntags:\n  - web\n---\nText'],
  ['---\r\nTags:\r\n- a # mine\r\nid: 007\r\n---\r\n', '---\r\nTags:\r\n- a # mine\r\n- web\r\nid: 007\r\n---\r\n'],
  ['---\ntags: ["a"]\n---\n', '---\ntags: ["a", web]\n---\n'],
  ['---\ntags: a\n---\n', null],
  ['---\ntags: ["#Web"]\n---\n', null],
  ['---\na: [\n---\n', null],
])('a tag is added to %j by insertion or not at all', (note, expected) => {
  expect(withTags(note, ['web'])).toBe(expected ?? note);
});

test('a namesake is never sure, and filing it leaves a bare link on the note that it was written for', async () => {
  const older = { 'Servers/Web/gzip.md': GZIP, 'Journal/Monday.md': 'Read [[gzip]] and [[Inbox/gzip]].' };
  const { items, file, vault } = inboxWith({ ...older, 'Inbox/gzip.md': GZIP });
  const reason = expect.stringContaining('“Servers/Web/gzip.md” has the same name.');
  expect(await items()).toMatchObject([{ sure: false, reason }]);
  await file({ 'Inbox/gzip.md': 'Servers' }, true);
  expect(vault.text('Inbox/gzip.md')).toBe(GZIP);
  await file({ 'Inbox/gzip.md': 'Servers' });
  expect(vault.text('Journal/Monday.md')).toBe('Read [[Servers/Web/gzip|gzip]] and [[Servers/gzip|Inbox/gzip]].');
});

test('a link that is older than the namesake outside the inbox stays with the note in the inbox', async () => {
  const { file, vault } = inboxWith({ 'Inbox/gzip.md': GZIP, 'Journal/Monday.md': 'Read [[gzip]].' });
  vault.put('Servers/Web/gzip.md', GZIP);
  await file({ 'Inbox/gzip.md': 'Servers' });
  expect(vault.text('Journal/Monday.md')).toBe('Read [[Servers/gzip|gzip]].');
});
