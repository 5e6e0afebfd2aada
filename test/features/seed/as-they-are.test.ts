import { expect, test } from 'vitest';
import { undoBatch } from '../../../src/changes/undo';
import { startJob } from '../../../src/model/job';
import { memoryContext } from '../../memory-vault';
import { into, isIndex, notesIn, seed } from './seed';

const KILN = '# Kiln\n\nFire slowly to six hundred.\nHold it for an hour.\nLet it cool overnight.\n';
const NEWER = `${KILN}Open the door last.\n`;
const AT = 'References/Clay/Kiln.md';

const leaving = (files = {}) => memoryContext(files, { leaveNotesAsTheyAre: true });
const own = ({ vault }) => Object.fromEntries(Object.entries(notesIn(vault)).filter(([, text]) => !isIndex(text)));
function move({ vault }, from, to, more = '') {
  vault.put(to, vault.text(from) + more);
  vault.delete(from);
}
async function imported(files = {}) {
  const context = leaving(files);
  await seed(context, { 'Kiln.md': KILN }, { edit: into({ Clay: ['Kiln.md'] }), sameSource: false });
  return context;
}

test('Markdown comes byte for byte and under its own name, in the inbox too', async () => {
  const files = {
    'Marked.md': '\uFEFF---\r\ntags: one # mine\r\n---\r\nWindows wrote this.',
    'Stray thought.md': 'No final line break',
    '2022/Trip.md': 'We went north.\n',
  };
  const context = leaving();
  const { targetOf } = await seed(context, files, { edit: into({ Kept: ['Marked.md', '2022/Trip.md'] }) });
  expect(Object.keys(files).map(targetOf)).toEqual([
    'References/Kept/Marked.md',
    'Inbox/Stray thought.md',
    'References/Kept/Trip (2022).md',
  ]);
  for (const [path, text] of Object.entries(files))
    expect(await context.vault.read(targetOf(path))).toEqual(new TextEncoder().encode(text));
  expect((await seed(context, files)).changeSet.changes).toEqual([]);
});

test('a converted file has its own properties and no provenance', async () => {
  const page = '<title>Glazes</title><meta name="author" content="Ann Lee"><h1>Glazes</h1><p>Ash and clay.</p>';
  const { textOf } = await seed(leaving(), { 'glazes.html': page });
  expect(textOf('glazes.html')).toContain('author: Ann Lee');
  expect(textOf('glazes.html')).not.toMatch(/generated_|source_(?:path|hash)|disposition/);
});

test.each([
  ['is where it was', () => undefined, AT],
  ['was moved', (context) => move(context, AT, 'Shed/Kiln.md'), 'Shed/Kiln.md'],
  ['was renamed', (context) => move(context, AT, 'Shed/Firing.md'), 'Shed/Firing.md'],
  ['was copied', ({ vault }) => vault.put('A/Kiln.md', KILN), AT],
])('an unedited note that %s is updated', async (_, act, target) => {
  const context = await imported();
  act(context);
  const before = own(context);
  await seed(context, { 'Kiln.md': NEWER });
  expect(own(context)).toEqual({ ...before, [target]: NEWER });
});

test.each([
  ['edited', ({ vault }) => vault.put(AT, `${KILN}Mine.`)],
  ['emptied', ({ vault }) => vault.put(AT, '')],
  ['moved and reworded', ({ vault }) => [vault.put('Z/Kiln.md', KILN.replaceAll('.', '!')), vault.delete(AT)]],
  ['renamed and edited', (context) => move(context, AT, 'Shed/Firing.md', 'Mine.')],
  ['copied, then edited', ({ vault }) => [vault.put('A/Kiln.md', KILN), vault.put(AT, `${KILN}Mine.`)]],
  ['copied, then moved', (context) => [context.vault.put('A/Kiln.md', KILN), move(context, AT, 'Z/Kiln.md')]],
  [
    'copied, moved and edited',
    (context) => [context.vault.put('A/Kiln.md', KILN), move(context, AT, 'Z/K.md', 'Mine.')],
  ],
])('a note that was %s is not replaced, and the new version comes beside it', async (_, act) => {
  const context = await imported();
  act(context);
  const before = own(context);
  expect((await seed(context, { 'Kiln.md': KILN })).changeSet.changes).toEqual([]);
  const { accounts, textOf } = await seed(context, { 'Kiln.md': NEWER });
  expect([accounts[0].outcome, textOf('Kiln.md').endsWith(NEWER)]).toEqual(['conflict', true]);
  expect(own(context)).toMatchObject(before);
});

test('the user’s own note with the same bytes is never taken for the imported one', async () => {
  const context = await imported({ 'Mine/Kiln.md': KILN });
  context.vault.delete(AT);
  await seed(context, { 'Kiln.md': NEWER });
  expect(context.vault.text('Mine/Kiln.md')).toBe(KILN);
});

test('a deleted note stays deleted', async () => {
  const context = await imported();
  context.vault.delete(AT);
  expect((await seed(context, { 'Kiln.md': NEWER })).accounts[0].outcome).toBe('left out');
});

test('without the ledger nothing comes twice, and a changed note is asked about and never replaced', async () => {
  const context = await imported();
  await context.vault.discard('.seedbed');
  expect((await seed(context, { 'Kiln.md': KILN })).changeSet.changes).toEqual([]);
  const { question, outcome } = await seed(context, { 'Kiln.md': NEWER });
  expect(question?.differing).toEqual(['Kiln.md']);
  await undoBatch(context, outcome.batch.id, startJob());
  const { accounts } = await seed(context, { 'Kiln.md': NEWER }, { sameSource: true });
  expect([accounts[0].outcome, context.vault.text(AT)]).toEqual(['conflict', KILN]);
});

test('a note stays the way it came when the setting changes', async () => {
  const [context, other] = [await imported(), memoryContext()];
  const { targetOf } = await seed(other, { 'Kiln.md': KILN });
  [context.settings.leaveNotesAsTheyAre, other.settings.leaveNotesAsTheyAre] = [false, true];
  for (const each of [context, other]) await seed(each, { 'Kiln.md': NEWER });
  expect(context.vault.text(AT)).toBe(NEWER);
  expect(other.vault.text(targetOf('Kiln.md'))).toMatch(/source_path[^]*Open the door last/);
});
