import { expect, test } from 'vitest';
import { FOLDERS, GZIP } from '../features/inbox/inbox';
import { folderWith, seedbed, visibleIn } from './run';

test('every inbox file is listed, nothing moves without --yes, and only the sure ones move with it', () => {
  const files = { ...FOLDERS, 'Inbox/gzip.md': GZIP, 'Inbox/scan.pdf': '%PDF-1.4 broken' };
  const vault = folderWith(files);
  expect(JSON.parse(seedbed(['inbox', '--vault', vault, '--json']).stdout)).toEqual([
    { path: 'Inbox/gzip.md', folder: 'Servers', sure: true },
    { path: 'Inbox/scan.pdf', folder: null, sure: false },
  ]);
  expect(visibleIn(vault)).toEqual(files);
  expect(seedbed(['inbox', '--vault', vault, '--yes']).status).toBe(0);
  expect(visibleIn(vault)).toEqual({ ...files, 'Inbox/gzip.md': undefined, 'Servers/gzip.md': GZIP });
});
