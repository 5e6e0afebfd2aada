import { expect, test } from 'vitest';
import { librarianOf, prose, rule, shelves } from './librarian';

const pathsOf = (findings) => findings.map(({ path }) => path);

test('a link is broken only if it means a file, and has a fix only if one file is meant', async () => {
  const { found } = librarianOf({
    'Planned.md':
      '[[Not written yet]] [[C]] [[Week 12]] [[twin-name]] `![[code.png]]` [site](/docs/page) ![]({{url}}.png)',
    'Vague.md': '[[model]] [[Security/Risk]] [[Statistics/Risk]]',
    'Risk.md': '',
    'Lost.md': '![[gone.png]] [a](old/README.md)',
    'Mistyped.md': '[[Harbuor lights]] [[Quay lamps]] [[harbour_lights]]',
    'Harbour lights.md': '---\naliases: [Quay lamps, model]\n---\n',
    ...{ 'C++.md': '', 'Week 21.md': '', 'A/Twin name.md': '', 'B/Twin name.md': '', 'A/README.md': '' },
  });
  expect((await found('broken-link')).map(({ path, fix, sure }) => [path, fix?.to, sure])).toEqual([
    ['Lost.md', undefined, false],
    ['Mistyped.md', 'Harbour lights.md', false],
    ['Mistyped.md', 'Harbour lights.md', false],
    ['Mistyped.md', 'Harbour lights.md', true],
  ]);
});

test('templates, excluded folders and reports are not nagged about', async () => {
  const text = `![[gone.png]] #stray ${prose('Music', 1)}`;
  const rules = { ...rule('Tag prefixes', 'client'), ...rule('Required properties', '/ needs type') };
  const files = { 'Templates/A.md': text, 'Old/B.md': text, 'Seedbed/C.md': text, ...rules };
  expect((await librarianOf(files, { excludedFolders: ['Old'] }).run()).findings).toEqual([]);
});

test('an orphan is a settled note that stands alone among linked ones', async () => {
  const files = {
    ...{ 'Web/A.md': '[[B]] [[C]] [[D]]', 'Web/B.md': '', 'Web/C.md': '', 'Web/D.md': '', 'Web/Drawn.md': '' },
    ...{ 'Web/Alone.md': '', 'Web/New.md': '', 'Heap/One.md': '', 'Heap/Two.md': '' },
    'Map.canvas': '{"nodes":[{"file":"Web/Drawn.md"}]}',
    'Seedbed/Report.md': '[[Alone]]',
  };
  const { found, age } = librarianOf(files);
  for (const path of Object.keys(files)) age(path, path === 'Web/New.md' ? 1 : 30);
  expect(pathsOf(await found('orphan'))).toEqual(['Web/Alone.md']);
});

test('near copies make one finding with no fix, and unfilled templates, sibling pages or different records make none', async () => {
  const [text, form, terms] = [prose('Baking', 1, 200), prose('Music', 2), prose('Money', 3)];
  const { found } = librarianOf({
    ...{ 'A.md': text, 'B.md': `${text} and jam`, 'C.md': text, 'Other.md': prose('Baking', 9, 200) },
    ...{ 'Ebb.md': `# Ebb\n${prose('Sailing', 4, 200)}`, 'Flood.md': `# Flood\n${prose('Sailing', 4, 200)}` },
    ...{ 'Templates/Form.md': form, 'Form 1.md': form, 'Form 2.md': form },
    ...{ 'Ana.md': `---\nclient: Ana\n---\n${terms}`, 'Bo.md': `---\nclient: Bo\n---\n${terms}` },
  });
  const findings = await found('duplicate');
  expect(findings).toMatchObject([{ path: 'A.md', related: ['B.md', 'C.md'] }]);
  expect(findings[0].fix).toBeUndefined();
});

test('a note on another folder’s subject is misfiled, unless it is private or a neighbour links to it', async () => {
  const files = { ...shelves(), 'Baking/Stray.md': prose('Sailing', 777) };
  expect(await librarianOf(files).found('misfiled')).toMatchObject([
    { path: 'Baking/Stray.md', fix: { folder: 'Sailing' } },
  ]);
  expect(await librarianOf(files, { privateFolders: ['Baking'] }).found('misfiled')).toEqual([]);
  files['Baking/Note 0-0.md'] += ' [[Stray]]';
  expect(await librarianOf(files).found('misfiled')).toEqual([]);
});

test('a project is quiet when none of its files has changed and it is not marked as over', async () => {
  const files = {
    ...{ 'Engagements/Quiet/PRD.md': '', 'Engagements/Busy/PRD.md': '', 'Engagements/Busy/Scans/new.pdf': '' },
    'Engagements/Over/PRD.md': '---\nstatus: Done\n---\n',
  };
  const { found, age } = librarianOf(files);
  for (const path of Object.keys(files)) age(path, path.endsWith('.pdf') ? 5 : 90);
  expect(await found('stale-project')).toMatchObject([{ title: 'Quiet' }]);
});

test('a stray tag is reported once, and only when there are prefixes', async () => {
  const files = {
    'A.md': '---\ntags: [Client/acme, clientele]\n---\n#acme #12 `#code` [[B #part]] <b style="color: #fff">',
    'B.md': '#acme #unclassified',
  };
  expect(await librarianOf(files).found('stray-tag')).toEqual([]);
  const findings = await librarianOf({ ...files, ...rule('Tag prefixes', '#client/') }).found('stray-tag');
  expect(findings.map(({ title }) => title)).toEqual(['#acme', '#clientele']);
  expect(findings[0].detail).toContain('#client/acme');
});

test('a note falls behind by rule or by property, and stays dismissed until its source changes again', async () => {
  const files = {
    ...{ 'Work/Pier/PRD.md': '', 'Work/Pier/Deep/Survey.md': '', 'Work/Mill/PRD.md': '', 'Prices.md': '' },
    'Quote.md': '---\ndepends_on: "[[Prices|list]]"\n---\n',
    ...rule('Note dependencies', 'Work/*/PRD depends on ./**', '[[Quote]] depends on [[Renamed]]'),
  };
  const { found, age, calls } = librarianOf(files);
  for (const path of Object.keys(files)) age(path, /Survey|Prices/.test(path) ? 10 : 20);
  const findings = await found('fallen-behind');
  expect(pathsOf(findings)).toEqual(['Quote.md', 'Work/Pier/PRD.md']);
  expect((await found('rule-mistake'))[0].detail).toMatch(/^Line 2: .*Renamed/);
  await calls.dismissFindings(findings.map(({ id }) => id));
  expect(await found('fallen-behind')).toEqual([]);
  age('Prices.md', 2);
  expect(pathsOf(await found('fallen-behind'))).toEqual(['Quote.md']);
});

test('twenty fixes wait, from every check, while the result counts all', async () => {
  const notes = Object.fromEntries(Array.from({ length: 50 }, (_, at) => [`N${at}.md`, '[[tide-table]]']));
  const { run, calls } = librarianOf({
    ...notes,
    'Tide table.md': '',
    ...rule('Required properties', '/ needs a, default b'),
  });
  expect((await run()).findings).toHaveLength(101);
  const waiting = await calls.waitingFixes();
  expect(waiting).toHaveLength(20);
  expect(waiting.filter(({ check }) => check === 'broken-link')).toHaveLength(10);
});

test('over 20 notes that lack a property with no default are one finding', async () => {
  const notes = Object.fromEntries(Array.from({ length: 21 }, (_, at) => [`Calls/Call ${at}.md`, 'We talked.']));
  const found = await librarianOf({ ...notes, ...rule('Required properties', 'Calls needs date') }).found(
    'missing-property',
  );
  expect(found).toMatchObject([{ title: 'Calls', detail: expect.stringContaining('21 notes have no “date”') }]);
});
