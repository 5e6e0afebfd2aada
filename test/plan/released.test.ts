// Version 1 wrote both files, for a source with nested folders. In the pending one, a parent was renamed without its child.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadPending } from '../../src/features/seed/pending';
import { planFromMarkdown } from '../../src/plan/read-markdown';
import { describeEdits } from '../../src/plan/your-edits';
import { memoryContext } from '../memory-vault';

const released = (name) => readFileSync(new URL(`../released/${name}`, import.meta.url), 'utf8');
const pending = () => loadPending(memoryContext({ '.seedbed/pending-import.json': released('pending-import.json') }));
const foldersOf = ({ groups }) => groups.map(({ folder }) => folder).sort();

test('a pending import opens with its folders where they were, and with its one edit', async () => {
  const { proposed, plan } = await pending();
  expect(foldersOf(plan)).toEqual([
    'Inbox',
    'References/Cooking/Bread',
    'References/Kitchen',
    'References/Sky',
    'References/Sky/Stars',
  ]);
  expect(describeEdits(proposed, plan)).toEqual(['Renamed “Cooking” to “Kitchen”.']);
});

test('a plan note reads as the plan that it was written from, and a parent edited in it takes its child along', async () => {
  const { proposed } = await pending();
  const read = (note) => planFromMarkdown(note, new Set(proposed.notes.map(({ path }) => path))).plan;
  const note = released('import-plan.md');
  expect([read(note).groups, read(note).notes]).toEqual([proposed.groups, proposed.notes]);
  expect(foldersOf(read(note.replace('label: "Sky"', 'label: "Night"')))).toContain('References/Night/Stars');
});
