import { expect, test } from 'vitest';
import { digest as onNode } from '../../src/cli/digest';
import { digest as inBrowser } from '../../src/text/digest';

test.each([onNode, inBrowser])('a hash is the start of the SHA-256, with its leading zeros', async (digest) => {
  expect([await digest(Buffer.from('abc')), await digest(Buffer.from('286'))]).toEqual([
    'ba7816bf8f01cfea',
    '00328ce57bbc14b3',
  ]);
});
