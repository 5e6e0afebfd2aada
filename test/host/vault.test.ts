import { expect, test } from 'vitest';
import { assumptions } from '../vault-contract/assumptions';
import { Bookmarks } from './vault/bookmarks';
import { makeVault } from './vault/vault';

function open(files) {
  const vault = makeVault({ files, caseInsensitive: true });
  new Bookmarks(vault);
  return vault;
}

assumptions({ test, expect }, open, true);

test('a fault fails the chosen call only, and can leave half a file', async () => {
  const { adapter } = makeVault();
  adapter.injectFault({ call: 'write', after: 1, code: 'ENOSPC', partial: true });
  await adapter.write('a.md', 'whole');
  await expect(adapter.write('b.md', 'abcd')).rejects.toThrow('ENOSPC');
  await adapter.write('c.md', 'whole');
  expect(await adapter.read('b.md')).toBe('ab');
});
