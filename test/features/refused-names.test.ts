// Obsidian refuses to move a file to a name with a colon, so whatever moves one gives it another.
import { expect, test } from 'vitest';
import { librarianOf, prose, shelves } from './checkup/librarian';
import { inboxWith } from './inbox/inbox';

test('the inbox files it under a safe name, and links follow', async () => {
  const { file, vault } = inboxWith({ 'Inbox/tiles: old.md': 'Slates.', 'Log.md': '[[tiles: old]]' });
  await file({ 'Inbox/tiles: old.md': 'Roof' });
  expect(vault.text('Roof/tiles - old.md')).toContain('Slates.');
  expect(vault.text('Log.md')).toBe('[[tiles - old|tiles: old]]');
});

test('so does the librarian', async () => {
  const text = prose('Sailing', 777);
  const { found, accept, vault } = librarianOf({ ...shelves(), 'Baking/Log: May.md': text });
  await accept(await found('misfiled'));
  expect(vault.text('Sailing/Log - May.md')).toBe(text);
});
