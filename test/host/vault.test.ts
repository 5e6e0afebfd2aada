import { expect, test } from 'vitest';
import { assumptions } from '../vault-contract/assumptions';
import { makeVault } from './vault/vault';

assumptions({ test, expect }, (files) => makeVault({ files, caseInsensitive: true }), true);

test('a fault fails the chosen call only, and can leave half a file', async () => {
  const { adapter } = makeVault();
  adapter.injectFault({ call: 'write', after: 1, code: 'ENOSPC', partial: true });
  await adapter.write('a.md', 'whole');
  await expect(adapter.write('b.md', 'abcd')).rejects.toThrow('ENOSPC');
  await adapter.write('c.md', 'whole');
  expect(await adapter.read('b.md')).toBe('ab');
});
