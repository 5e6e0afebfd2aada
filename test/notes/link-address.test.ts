import { expect, test } from 'vitest';
import { webLink as chatLink } from '../../src/formats/chats/markup';
import { webLink as appLink } from '../../src/formats/note-apps/linking';
import { destinationOf } from '../../src/notes/link-address';

test('every format escapes an address alike', () => {
  const [address, escaped] = [
    'https://x.test/a (b)|`$c$`%%?d&copy;',
    'https://x.test/a%20%28b%29%7C%60%24c%24%60%25%?d&amp;copy;',
  ];
  expect(destinationOf(address)).toBe(escaped);
  for (const link of [chatLink, appLink]) expect(link(address, 'Page')).toBe(`[Page](${escaped})`);
});

test.each(['javascript:run()', ' Java\nScript:run()', '\u0001 data:text/html,x', 'obsidian://new'])(
  '%j is never linked',
  (address) => {
    expect([destinationOf(address), chatLink(address, 'Page'), appLink(address, 'Page')]).toEqual([
      null,
      'Page',
      'Page',
    ]);
  },
);
