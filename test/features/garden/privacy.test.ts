import { marked } from 'marked';
import { expect, test } from 'vitest';
import { cleanMarkdown, isMarkedConfidential, provenanceOf } from '../../../src/features/garden/clean';
import { MADE_UP_KEY } from '../../fakes/connected/studio';
import { bodyOf, propertiesOf } from '../seed/seed';
import { connected, job } from './garden';

/** Every file, Seedbed's own too. */
async function everythingIn(vault, folder = '') {
  const { files, folders } = await vault.list(folder);
  return [
    ...files.map((path) => vault.text(path)),
    ...(await Promise.all(folders.map((each) => everythingIn(vault, each)))),
  ].join('\n');
}

test('secrets are struck out with their context kept, and no token reaches any file', async () => {
  const { pull, vault, note, studio } = await connected();
  await pull();
  expect(note('trench-plan')).toContain('The controller takes the key [redacted] at set-up.');
  const all = await everythingIn(vault);
  for (const secret of [MADE_UP_KEY, 'abc123', 'X-Amz', 'access-0', ...Object.values(studio.secrets)])
    expect(all).not.toContain(secret);
});

test.each([
  ['Use ghp\\_made0up1key2for3tests4 today.', 'Use [redacted] today.\n'],
  ['Open https://a.test/v?id=1&access_token=abc and sign.', 'Open `https://a.test/v` and sign.\n'],
  ['---\nsupersedes: "[[Mine]]"\n---\nText', '```yaml\n---\nsupersedes: "[[Mine]]"\n---\n```\n\nText\n'],
])('%j is kept as %j', (given, expected) => expect(cleanMarkdown(given)).toBe(expected));

test('provenance has no query, links are inert, and the names of files are our own', async () => {
  const { pull, vault, studio } = await connected();
  studio.pages[0].title = 'Harbour: CON/..\\<% x %> 港';
  const { plan } = await pull();
  expect(provenanceOf('https://a.test/b?c=d#e')).toBe('https://a.test/b#e');
  const pulled = Object.entries(vault.snapshot()).filter(([, text]) =>
    plan.notes.some(({ path }) => path === propertiesOf(text).source_path),
  );
  expect(pulled).toHaveLength(13);
  for (const [path] of pulled) expect(path).toMatch(/\/[\p{Ll}\p{Lo}\d-]+\.md$/u);
  for (const text of Object.values(vault.snapshot())) {
    expect(String(propertiesOf(text)['derived-from'])).not.toContain('?');
    expect(marked.parse(bodyOf(text))).not.toMatch(/<(?:a|img) /);
    expect(text).not.toContain('<%');
  }
});

test('a direct message is neither read nor pulled without consent', async () => {
  const { pull, engine, studio, note } = await connected();
  const { proposal } = await pull();
  const items = proposal.items.filter(({ about }) => about === 'direct');
  await engine.proposePull(true, job);
  await expect(engine.listPull({ items, options: proposal.options, directMessages: false }, job)).rejects.toThrow(
    'only if you agree',
  );
  expect(studio.slack.calls.filter(({ given }) => given.channel === 'D1')).toEqual([]);
  await engine.listPull({ items, options: proposal.options, directMessages: true }, job);
  await engine.fetchPull([null], false, job);
  await engine.keepPull();
  await engine.prepare(await engine.propose({}, job), {}, job);
  await engine.apply(job);
  expect(note('priya-nair-2026-03-09')).toContain('leave in spring');
});

test.each([[[]], [['drive/fees']]])('a confidential document is kept only with consent: %j', async (confidential) => {
  const { pull, vault } = await connected();
  expect((await pull({ confidential })).held).toEqual([{ path: 'drive/fees', title: 'Fee terms' }]);
  expect((await everythingIn(vault)).includes('nine per cent')).toBe(confidential.length > 0);
});

test('a mail’s legal footer is no mark of confidence', () => {
  const footer =
    'This message and any attachments are confidential, and are meant only for the person to whom they are addressed.';
  expect([
    isMarkedConfidential('Lunch', `Hello\n\n${footer}`),
    isMarkedConfidential('Board (confidential)/Plan', ''),
  ]).toEqual([false, true]);
});

test.each([
  ['[core]\n[remote "origin"]\n\turl = https://user:made-up@git.example/notes', 1],
  ['[core]\n\tbare = false', 0],
])('with the git configuration %j there are %i warnings, before the pull and at the diff', async (config, count) => {
  const { proposal, summary } = await (await connected({ files: { '.git/config': config } })).pull();
  for (const { warnings } of [proposal, summary])
    expect(warnings.filter((text) => text.includes('git remote'))).toHaveLength(count);
});

test('a stranger who takes the name of a note cannot write in it', async () => {
  const { pull, studio, vault } = await connected({ files: { 'Travel.md': 'Mine.\n' } });
  for (const number of [1, 2, 3])
    studio.mails.push({ ...studio.mails[0], id: `x${number}`, thread: `x${number}`, from: 'Travel <t@x.example>' });
  await pull();
  expect(vault.text('Travel.md')).toBe('Mine.\n');
});
