import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { undoBatch } from '../../../src/changes/undo';
import { startJob } from '../../../src/model/job';
import { moveNotes, retypeGroup } from '../../../src/plan/edits';
import { LONG_AGO } from '../../memory-source';
import { memoryContext } from '../../memory-vault';
import { bodyOf, into, propertiesOf, seed } from './seed';

const hashOf = (text) => createHash('sha256').update(text).digest('hex').slice(0, 16);

test('a note keeps its frontmatter, body and date, and gains its provenance', async () => {
  const own = '---\n# mine\nzip: 01234\nat: 12:30\ntags: [a, b]\n';
  const note = `${own}---\nSee [x](Other.md).\n`;
  const context = memoryContext();
  const { textOf, targetOf } = await seed(
    context,
    { 'x/Note.md': note, 'x/Other.md': '' },
    { edit: into({ A: ['x/Note.md'], B: ['x/Other.md'] }) },
  );
  expect(textOf('x/Note.md').startsWith(own)).toBe(true);
  expect(propertiesOf(textOf('x/Note.md'))).toMatchObject({
    generated_by: 'seedbed@1',
    generated_from: 'Heap/x/Note.md',
    last_user_edit: null,
    source_path: 'x/Note.md',
    source_hash: hashOf(note),
    source_inlined: true,
  });
  expect(await context.vault.stat(targetOf('x/Note.md'))).toMatchObject({ created: LONG_AGO, modified: LONG_AGO });
});

test('what fits nowhere waits in the inbox under its own date, tagged', async () => {
  const files = { 'Parking receipt.txt': 'Paid #1 [[x]]', 'Dentist 2024-02-11.md': '---\ntags: [teeth]\n---\n' };
  const { targetOf, textOf } = await seed(memoryContext(), files, { edit: into({}) });
  expect(Object.keys(files).map(targetOf)).toEqual([
    'Inbox/2019-05-06-parking-receipt.md',
    'Inbox/2024-02-11-dentist.md',
  ]);
  expect(propertiesOf(textOf('Parking receipt.txt'))).toMatchObject({
    tags: ['unclassified'],
    aliases: ['Parking receipt'],
  });
  expect(bodyOf(textOf('Parking receipt.txt'))).toBe('Paid #1 \\[\\[x]]');
  expect(propertiesOf(textOf('Dentist 2024-02-11.md'))).toMatchObject({ tags: ['teeth'], disposition: 'unclassified' });
});

test('a setting sends references to the inbox', async () => {
  const context = memoryContext({}, { onlyProjectsGetFolders: true, inboxFolder: 'To sort' });
  const { targetOf, textOf } = await seed(context, { 'Soup.md': 'Leeks' });
  expect(targetOf('Soup.md')).toBe('To sort/2019-05-06-soup.md');
  expect(propertiesOf(textOf('Soup.md')).tags).toEqual(['reference']);
});

test('a project gets its three notes, another folder an index, and a PRD of the user’s own is not replaced', async () => {
  const context = memoryContext();
  const files = { 'Brief.md': '- [ ] Order the lamps', 'PRD.md': 'Mine', 'Soup.md': 'Leeks' };
  const asProject = (plan, label) =>
    retypeGroup(plan, plan.groups.find((group) => group.label === label).id, 'project');
  const edit = (plan) =>
    asProject(asProject(into({ Lamps: ['Brief.md'], Own: ['PRD.md'], Food: ['Soup.md'] })(plan), 'Lamps'), 'Own');
  await seed(context, files, { edit });
  const vault = context.vault.snapshot();
  expect(['PRD', 'Context', 'Updates'].map((name) => vault[`Engagements/Lamps/${name}.md`]).join()).toContain(
    'Order the lamps',
  );
  expect(bodyOf(vault['Engagements/Own/PRD.md'])).toBe('Mine');
  expect(vault['References/Food/Food.md']).toContain('[[Soup]]');
  expect(Object.values(vault).join()).not.toContain('_unresolved');
});

test('the report accounts for every file, and one bad file stops nothing', async () => {
  const files = {
    '.seedignore': 'private/\n*.tmp\n!keep.tmp',
    '.git/config': '',
    'node_modules/x/README.md': '',
    'Thumbs.db': '',
    'private/Diary.md': '',
    'a.tmp': '',
    'keep.tmp': 'k',
    'Locked.md': new Error('EACCES: permission denied'),
    'Picture.md': new Uint8Array([0x89, 0x50, 0, 0, 0, 0x0d, 1, 2]),
    'Good.md': 'Text',
    'Unwanted.md': '![[only.png]]',
    'only.png': 'p',
  };
  const context = memoryContext();
  const { accounts, changeSet, targetOf } = await seed(context, files, {
    edit: (plan) => moveNotes(plan, ['Unwanted.md'], null),
  });
  expect(Object.fromEntries(accounts.map(({ path, outcome }) => [path, outcome]))).toEqual({
    '.git/': 'ignored',
    '.seedignore': 'ignored',
    'Good.md': 'imported',
    'Locked.md': 'failed',
    'Picture.md': 'attached',
    'Thumbs.db': 'ignored',
    'Unwanted.md': 'left out',
    'a.tmp': 'ignored',
    'keep.tmp': 'attached',
    'node_modules/': 'ignored',
    'only.png': 'left out',
    'private/': 'ignored',
  });
  expect(targetOf('Picture.md')).toBe('Attachments/Picture.md.txt');
  const report = context.vault.text(changeSet.report);
  for (const { path } of accounts) expect(report).toContain(`- ${path}`);
  expect(report).toContain('Locked.md: It could not be read: permission was denied.');
});

test('a 12 MB text becomes a short note that says why, with the original attached', async () => {
  const context = memoryContext();
  await seed(context, { 'Log.md': 'line\n'.repeat(2_400_000) });
  const note = Object.values(context.vault.snapshot()).find((text) => text.includes('source_inlined: false'));
  expect(bodyOf(note)).toMatch(/It is 12 MB[^]*\[\[Log\.md\.txt]]/);
  expect(context.vault.text('Attachments/Log.md.txt')).toHaveLength(12_000_000);
});

test('scripts are switched off and reported, unless the source is trusted', async () => {
  const files = { 'T.md': '<% run() %>\n```dataviewjs\nrun()\n```' };
  const context = memoryContext();
  const wary = await seed(context, files);
  expect(Object.values(context.vault.snapshot()).join()).not.toMatch(/<%|```dataviewjs/);
  expect(context.vault.text(wary.changeSet.report)).toContain('Templater commands and script blocks were switched off');
  const trusting = await seed(memoryContext({}, { trustedSources: ['/home/Heap'] }), files);
  expect(bodyOf(trusting.textOf('T.md'))).toBe(files['T.md']);
});

test('a second run changes nothing, and undo puts the vault back', async () => {
  const context = memoryContext({ 'Home/Todo.md': 'Old', 'Day.md': '[[Todo]]' });
  const before = context.vault.snapshot();
  const files = { 'Todo.md': '![[p.png]]', 'p.png': 'p', 'Board.canvas': '{"nodes":[{"file":"Todo.md"}]}' };
  const { outcome } = await seed(context, files);
  expect((await seed(context, files)).changeSet.changes).toEqual([]);
  await undoBatch(context, outcome.batch.id, startJob());
  expect(context.vault.snapshot()).toEqual(before);
  expect((await context.vault.visible()).folders).toEqual(['Home']);
  expect((await seed(context, files)).targetOf('Todo.md')).toBeDefined();
});

test('a Templater command in a text file is switched off and reported too', async () => {
  const { textOf, accounts } = await seed(memoryContext(), { 'T.txt': '<% run() %>' });
  expect(bodyOf(textOf('T.txt'))).toBe('<\\% run() %>');
  expect(accounts[0].remarks.join()).toContain('switched off');
});

test('a long report goes on in linked pages, which together name every file once', async () => {
  const files = Object.fromEntries(Array.from({ length: 2100 }, (_, at) => [`f${at}.png`, `${at}`]));
  const context = memoryContext();
  const { changeSet } = await seed(context, files);
  const report = context.vault.text(changeSet.report);
  const pages = Array.from(report.matchAll(/\[\[(Seedbed[^|]+)\|page/g), (link) => context.vault.text(`${link[1]}.md`));
  expect(pages.map((page) => bodyOf(page).split('\n')[0])).toEqual(['## Attached', '## Attached']);
  expect(
    [report, ...pages]
      .join()
      .match(/(?<=^- )f\d+\.png/gm)
      .sort(),
  ).toEqual(Object.keys(files).sort());
});

test('a script in a mail’s subject is switched off in the property that holds it', async () => {
  const mail = 'From: ann@example.org\nTo: bo@example.org\nSubject: `$= run()`\n\nHello.\n';
  const { textOf } = await seed(memoryContext(), { 'a.eml': mail });
  expect(propertiesOf(textOf('a.eml')).subject).toBe('`$ = run()`');
});
