import { expect, test } from 'vitest';
import { withProperty } from '../../../src/features/checkup/librarian/fixes/property';
import { librarianOf, prose, rule, shelves } from './librarian';

test.each([
  ['\uFEFFBody', '\uFEFF---\nstatus: draft\n---\nBody'],
  ['---\r\nzip: 01234 # kept\r\n---\r\n', '---\r\nzip: 01234 # kept\r\nstatus: draft\r\n---\r\n'],
  ['---\r\nStatus: "" # later\r\nb:\r\n---\r\n', '---\r\nStatus: draft # later\r\nb:\r\n---\r\n'],
  ['---\nstatus: false\n---\n', null],
  ['---\nstatus:\n  - open\n---\n', null],
  ['---\na: [\n---\n', null],
])('a default fills only what is empty in %j', (before, after) => {
  expect(withProperty(before, { name: 'status', value: 'draft' })).toBe(after ?? before);
});

test('several fixes to a note that also moves make one edit, and links and times hold', async () => {
  const text = prose('Sailing', 777);
  const { run, accept, vault, calls, age } = librarianOf({
    ...shelves(),
    'Baking/Stray.md': `${text} [[tide-table#May]] [t](../old/Tide%20table.md) ![](pic.png)`,
    ...{ 'Baking/pic.png': '', 'Music/pic.png': '', 'Tide table.md': '[s](Baking/Stray.md)' },
    ...rule('Required properties', 'Baking needs rating, default 3'),
  });
  age('Baking/Stray.md', 40);
  const { modified } = await vault.stat('Baking/Stray.md');
  const findings = (await run()).findings.filter(({ path }) => path === 'Baking/Stray.md');
  const { changes } = await accept(findings);
  expect(changes.map(({ kind }) => kind)).toEqual(['move', 'edit', 'edit']);
  expect(vault.text('Sailing/Stray.md')).toBe(
    `---\nrating: 3\n---\n${text} [[Tide table#May|tide-table#May]] [t](../Tide%20table.md) ![](../Baking/pic.png)`,
  );
  expect(vault.text('Tide table.md')).toBe('[s](Sailing/Stray.md)');
  expect(await vault.stat('Sailing/Stray.md')).toMatchObject({ modified });
  expect((await calls.waitingFixes()).map(({ path }) => path)).not.toContain('Baking/Stray.md');
});

test('a fix is checked against the note as it is when it is accepted', async () => {
  const files = { 'W/A.md': '', 'W/B.md': '', 'W/C.md': '', 'L.md': '[[tide-table]]', 'Tide table.md': '' };
  const { run, accept, vault } = librarianOf({
    ...files,
    ...rule('Required properties', 'W needs status, default new'),
  });
  const { findings } = await run();
  vault.put('W/A.md', '---\nstatus: mine\n---\n');
  vault.put('W/B.md', 'Written since');
  vault.delete('W/C.md');
  vault.put('tide-table.md', '');
  const { changes, warnings } = await accept(findings);
  expect(changes.map(({ path }) => path)).toEqual(['W/B.md']);
  expect(vault.text('W/B.md')).toBe('---\nstatus: new\n---\nWritten since');
  expect(warnings[0]).toContain('3 fixes are left out');
});

test('memory notes that overlap merge only when asked, with every line kept and links following', async () => {
  const shared = '- Prefers short answers in plain British English\n- Works from the harbour office on most weekdays\n';
  const kept = `---\ntype: user\n---\n${shared}- Keeps bees and sells the honey at the market in autumn\n`;
  const files = {
    'Seedbed/Memory/Me.md': kept,
    'Seedbed/Memory/Habits.md': `---\ntype: habit\ntags:\n  - me\n---\n${shared}- Cycles ^bike\n\n\`\`\`\na\n\na\n\`\`\`\n`,
    'Seedbed/Memory/Other.md': prose('Music', 1),
    'Day.md': '[[Habits#^bike|how]]',
  };
  const memoryFolder = 'Seedbed/Memory';
  expect(await librarianOf(files, {}, { memoryFolder }).found('memory-overlap')).toEqual([]);
  const { found, accept, vault } = librarianOf(files, {}, { memoryFolder, consolidateMemory: true });
  await accept(await found('memory-overlap'));
  expect(vault.text('Seedbed/Memory/Me.md')).toBe(
    kept.replace('user\n', 'user\ntags:\n  - me\n') +
      '\n- Cycles ^bike\n\n```\na\n\na\n```\n\nProperties of the merged note:\n\n````yaml\ntype: habit\n````\n',
  );
  expect(await vault.stat('Seedbed/Memory/Habits.md')).toBeNull();
  expect(vault.text('Day.md')).toBe('[[Me#^bike|how]]');
});
