import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { undoBatch } from '../../../src/changes/undo';
import { proposeInPlace, studyVault } from '../../../src/features/reorganise/propose';
import { Reorganising } from '../../../src/features/reorganise/reorganising';
import { startJob } from '../../../src/model/job';
import { folderOf } from '../../../src/notes/paths';
import { scanVault } from '../../../src/notes/vault-scan';
import { moveNotes } from '../../../src/plan/edits';
import { planAsMarkdown } from '../../../src/plan/write-markdown';
import { minutes, nginx, recipes, roof, strays } from '../../grouping/piles';
import { memoryContext } from '../../memory-vault';
import { filesOf, reorganise } from './reorganise';

const MIXED = [...nginx, ...roof, ...recipes];
const movesIn = ({ changeSet }) => changeSet.changes.filter(({ kind }) => kind === 'move').map(({ from }) => from);

describe('folders', () => {
  test.each(['Notes', 'Zettelkasten', 'Pages', 'Clippings', 'References', '01 My notes', '2019', 'Notizen', '笔记'])(
    '%s is the owner’s, and is divided only when it is chosen',
    async (folder) => {
      const context = memoryContext(filesOf(MIXED, folder));
      expect((await reorganise(context)).changeSet.changes).toEqual([]);
      const { targetOf } = await reorganise(context, { folder });
      expect(targetOf(`${folder}/rate limits.md`)).toBe(`${folder}/NGINX/rate limits.md`);
    },
  );

  test.each(['Downloads', '_misc', 'New folder (2)', 'Evernote export/Notes', 'Apple Notes', 'To sort', '新建文件夹'])(
    '%s is a dump',
    async (folder) => {
      const { targetOf } = await reorganise(memoryContext(filesOf(MIXED, folder)));
      expect(targetOf(`${folder}/rate limits.md`)).toBe('References/NGINX/rate limits.md');
    },
  );

  test.each([
    ['', ['References/Home', 'References/Home/Roof', 'References/Home/Kitchen/Baking']],
    ['Work', ['Work/Home', 'Work/Home/Roof', 'Work/Home/Kitchen/Baking']],
    ['Home', ['Home', 'Home/Roof', 'Home/Kitchen/Baking']],
  ])('a tree lands whole in “%s”, without repeating that name', async (folder, expected) => {
    const context = memoryContext(filesOf(MIXED, folder));
    const vault = await scanVault(context.vault, startJob(), 'reading');
    const studied = await studyVault(context, { kind: 'vault', path: folder, name: folder }, vault, startJob());
    const piles = [nginx, roof, recipes].map((pile) => Object.keys(filesOf(pile, folder)));
    const clusters = [['Home'], ['Home', 'Roof'], ['Home', 'Kitchen', 'Baking']].map((names, at) => ({
      ...{ name: names.at(-1), parents: names.slice(0, -1), type: 'reference', keywords: [], rationale: '' },
      confidence: 1,
      members: piles[at].map((path) => ({
        note: studied.loose.findIndex((each) => each.path === path),
        confidence: 1,
      })),
    }));
    const group = async () => ({ clusters, unclassified: [], suggestions: [], smallCorpus: false });
    const plan = await proposeInPlace({ ...studied, study: { ...studied.study, group } }, 0, startJob());
    const { targetOf } = await reorganise(context, { folder, edit: () => plan });
    expect(piles.map(([path]) => folderOf(targetOf(path)))).toEqual(expected);
    expect((await reorganise(context, { folder })).changeSet.changes).toEqual([]);
  });

  test('a large one that was left is named, with how to have it divided', async () => {
    const notes = Array.from({ length: 120 }, (_, at) => [`Notes/Idea ${at}.md`, MIXED[at % MIXED.length].text]);
    const { plan, changeSet } = await reorganise(memoryContext(Object.fromEntries(notes)));
    for (const { warnings } of [plan, changeSet]) expect(warnings.join()).toMatch(/“Notes” \(120 notes.*--folder/);
  });
});

describe('the start page stays', () => {
  const { text } = nginx[0];
  const homepage = (data) => ({ '.obsidian/plugins/homepage/data.json': JSON.stringify(data) });
  test.each([
    ...['🏠 Home', '00 - Start here!', '1️⃣ Dashboard', 'Home MOC', 'Übersicht', 'Главная', '首页', 'Vault', '🏡'].map(
      (name) => [`${name}.md`, {}],
    ),
    ['misc/Desk.md', homepage({ homepages: { 'Main Homepage': { kind: 'File', value: 'misc/Desk' }, Other: null } })],
    ['Desk.md', homepage({ defaultNote: 'Desk' })],
    ['Desk.md', { '.obsidian/app.json': '{"openBehavior":"file:Desk.md"}' }],
    ['Desk.md', { 'Desk.md': `---\npermalink: /\n---\n${text}` }],
    ['Desk.md', { 'Desk.md': MIXED.map(({ title }) => `- [[${title}]]`).join('\n') }],
  ])('%s %#', async (path, more) => {
    const ordinary = ['Home server.md', '2024-03-04 Welcome.md'];
    const notes = Object.fromEntries([path, ...ordinary].map((each) => [each, text]));
    const moved = movesIn(await reorganise(memoryContext({ ...filesOf(MIXED), ...notes, ...more })));
    expect(moved).not.toContain(path);
    expect(moved).toEqual(expect.arrayContaining(ordinary));
  });
});

describe('documents', () => {
  const mail = `From: ann@example.org\nSubject: NGINX config\nDate: Mon, 2 Mar 2026 10:00:00 +0000\n\n${nginx[1].text}`;
  const page = `<html><title>NGINX cache</title><body><p>${nginx[2].text}</p></body></html>`;
  const staying = {
    'Shown.html': page,
    'Saved.html': page,
    'Saved_files/logo.png': 'png',
    'Attachments/Kept.eml': mail,
    'Letters/Kept.eml': mail,
    'package.json': '{"name":"nginx"}',
    'hosts.csv': 'host,server\na,nginx\nb,nginx\n',
    'Will.pages': 'To whom it may concern',
    'Broken.pdf': '%PDF-1.4 and no more',
  };
  const files = {
    ...filesOf(MIXED),
    ...staying,
    'Downloads/Proxy.eml': mail,
    'Cache.html': page,
    'Downloads/Lantern.pdf': readFileSync('test/samples/pdf/Lantern data sheet.pdf'),
    'Home.md': '[mail](Downloads/Proxy.eml) ![[Shown.html]] `$= dv.io.csv("hosts.csv")`',
  };

  test('move as they are to the notes on their subject, and come back with them', async () => {
    const context = memoryContext(files);
    const before = context.vault.snapshot();
    const { plan, outcome, targetOf } = await reorganise(context);
    const folder = folderOf(targetOf('rate limits.md'));
    expect(context.vault.snapshot()).toMatchObject({
      ...staying,
      [`${folder}/Proxy.eml`]: mail,
      [`${folder}/Cache.html`]: page,
      'Inbox/Lantern.pdf': before['Downloads/Lantern.pdf'],
    });
    expect(context.vault.text('Home.md')).toContain(`[mail](${folder}/Proxy.eml)`);
    expect(plan.warnings).toEqual(
      ['Broken.pdf', 'Will.pages'].map((name) => expect.stringContaining(`${name} could not be read`)),
    );
    expect((await reorganise(context)).changeSet.changes).toEqual([]);

    await undoBatch(context, outcome.batch.id, startJob());
    expect(context.vault.snapshot()).toEqual(before);
    const planning = new Reorganising(context, { kind: 'vault', path: '', name: 'Vault' });
    expect((await planning.readPlan(planAsMarkdown(plan), startJob())).plan.notes).toEqual(plan.notes);
  });

  test('keep their extension when a namesake is there', async () => {
    const context = memoryContext({ ...filesOf(MIXED), 'Proxy.eml': mail, 'misc/Proxy.eml': `${mail} Thanks.` });
    const { targetOf } = await reorganise(context);
    expect(targetOf('misc/Proxy.eml')).toMatch(/\/Proxy 2\.eml$/);
  });
});

describe('a second run', () => {
  const ALL = [...MIXED, ...minutes, ...strays];
  const PLACES = ['', '', 'Inbox', 'misc', 'Work', 'Work', 'Work/misc', 'Notes'];

  test('moves nothing, whatever was left in place', async () => {
    const places = fc.array(fc.constantFrom(...PLACES), { minLength: ALL.length, maxLength: ALL.length });
    const held = fc.array(fc.nat(ALL.length - 1), { maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(places, fc.constantFrom('', 'Work', 'Inbox'), held, async (where, folder, holds) => {
        const notes = ALL.map((note, at) => filesOf([note], at % 2 ? where[at] : folder));
        const context = memoryContext(Object.assign({}, ...notes));
        const edit = (plan) =>
          moveNotes(
            plan,
            holds.map((at) => Object.keys(notes[at])[0]),
            null,
          );
        const { changeSet } = await reorganise(context, { folder, edit });
        expect((await reorganise(context, { folder })).changeSet.changes).toEqual([]);
        if (holds.length > 0 || !changeSet.changes.some(({ kind }) => kind === 'create')) return;
        context.vault.delete('.seedbed');
        expect((await reorganise(context, { folder })).changeSet.changes).toEqual([]);
      }),
      { seed: 18, numRuns: 25 },
    );
  });

  test('after undo proposes what the first did, also for a note that was left in place', async () => {
    const context = memoryContext(filesOf(MIXED));
    const { outcome } = await reorganise(context, { edit: (plan) => moveNotes(plan, ['rate limits.md'], null) });
    expect((await reorganise(context)).plan.warnings).toEqual(['1 file stays where you left it last time.']);
    await undoBatch(context, outcome.batch.id, startJob());
    expect(movesIn(await reorganise(context))).toHaveLength(MIXED.length);
  });

  test.each(['', 'Web'])('takes a leftover along once notes on its subject come to “%s”', async (folder) => {
    const [first, ...later] = nginx;
    const context = memoryContext(filesOf([...roof, ...recipes, first]));
    expect((await reorganise(context)).targetOf(first.path)).toBe(`Inbox/${first.path}`);
    for (const [path, text] of Object.entries(filesOf(later, folder))) context.vault.put(path, text);
    const { targetOf } = await reorganise(context);
    expect(folderOf(targetOf(`Inbox/${first.path}`))).toBe(folder || 'References/NGINX');
  });

  test('names a damaged record, and goes on', async () => {
    const context = memoryContext({ ...filesOf(MIXED), '.seedbed/reorganise.json': '{' });
    const { plan, outcome } = await reorganise(context);
    expect([plan.warnings.join(), outcome.kind]).toEqual([expect.stringContaining('reorganise.json'), 'applied']);
  });
});
