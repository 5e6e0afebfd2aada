import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { HOUSEHOLD } from '../fakes/household';
import { folderWith, seedbed, visibleIn } from './run';

const OUTLINE = '* Work\r\n\t* Hiring: interviews, [[AFTER_THE_OFFER.md]]\r\n* Recipes\r\n* Later\r\n\t* *\r\n';

test('--folders files an import by an outline, by way of a plan file too', () => {
  const [source, vault, outline] = [folderWith(HOUSEHOLD), folderWith(), join(folderWith({ 'f.md': OUTLINE }), 'f.md')];
  expect(seedbed(['seed', source, '--vault', vault, '--folders', outline, '--plan-only']).status).toBe(0);
  expect(
    seedbed(['seed', source, '--vault', vault, '--plan', join(vault, '.seedbed/import-plan.md'), '--yes']).status,
  ).toBe(0);
  expect(Object.keys(visibleIn(vault))).toEqual(
    expect.arrayContaining([
      'Work/Hiring/panel.md',
      'Recipes/flapjack.md',
      expect.stringMatching(/^Later\/.+\/stash.md/),
    ]),
  );
});

test('--folders reorganises a vault, and leaves the outline where it is', () => {
  const vault = folderWith({ ...HOUSEHOLD, 'Folders.md': OUTLINE });
  expect(seedbed(['reorganise', '--vault', vault, '--folders', join(vault, 'Folders.md'), '--yes']).status).toBe(0);
  expect(Object.keys(visibleIn(vault))).toEqual(
    expect.arrayContaining(['Work/Hiring/panel.md', 'Recipes/dal.md', 'Folders.md']),
  );
});

test.each([
  ['- Work\n- ../Outside', ':2: “../Outside” cannot be a folder'],
  ['- Work\n\n- Recipes: [[dhal]]', ':3: No note is called “dhal”'],
])('a mistake in %j is given with its line, and nothing is written', (text, message) => {
  const [vault, outline] = [folderWith(), join(folderWith({ 'f.md': text }), 'f.md')];
  const run = seedbed(['seed', folderWith(HOUSEHOLD), '--vault', vault, '--folders', outline, '--yes']);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(outline + message) });
  expect(readdirSync(vault)).toEqual([]);
});

test.each(['seed', 'reorganise'])('%s --question prints numbered notes, and --folders takes the reply', (command) => {
  const vault = folderWith(command === 'seed' ? {} : HOUSEHOLD);
  const call = (...flags) =>
    seedbed([command, ...(command === 'seed' ? [folderWith(HOUSEHOLD)] : []), '--vault', vault, ...flags]);
  const { stdout: question } = call('--question');
  const numbers = (...names) => names.map((name) => new RegExp(`^(\\d+)\\. ${name}`, 'm').exec(question)[1]).join(', ');
  const list = `- Kitchen: ${numbers('Tarka', 'Saag')}\n- Tools\n  - Whales: ${numbers('prune', 'Docker Compose')}, 999\n- Inbox: ${numbers('Risotto')}`;
  const reply = join(vault, 'reply.md');
  writeFileSync(
    reply,
    `Happy to help!\n\n\`\`\`\n${/Seedbed list .*/.exec(question)[0]}\n${list}\n\`\`\`\n\nSome thoughts:\n- I kept it flat.\n`,
  );
  const plan = JSON.parse(call('--folders', reply, '--plan-only', '--json').stdout);
  const rows = Object.fromEntries(plan.routing_table.map((row) => [row.source_path, row]));
  expect(['dal', 'ragu', 'shell', 'risotto'].map((name) => rows[`${name}.md`].destination)).toEqual([
    'Kitchen',
    'Kitchen',
    'Tools/Whales',
    'Inbox',
  ]);
  expect(rows['dal.md'].confidence).toBeLessThan(1);
  expect(plan.header.warnings).toContain('Not used from the reply: 1 unknown or repeated number.');

  writeFileSync(reply, `Seedbed list 17-abc\n${list}`);
  expect(call('--folders', reply, '--yes')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/:1: The notes have changed/),
  });
});
