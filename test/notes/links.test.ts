import { expect, test } from 'vitest';
import { FileIndex } from '../../src/notes/links/file-index';
import { apartFromLinks, followLinks } from '../../src/notes/links/follow';

const MOVES = {
  'a/from.md': 'X/from.md',
  'a/board.canvas': 'X/board.canvas',
  'a/view.base': 'X/view.base',
  'a/My note.md': 'Y/My note.md',
  'b/Other note.md': 'Y/Other note.md',
  'a/100%.md': 'Y/100%.md',
  'a/Note.md': "Y/Bob's note.md",
  'a/Budget #2.md': 'Y/Budget 2.md',
  'a/(old) plan.md': 'Y/(old) plan.md',
  'a/Same.md': 'Y/Same.md',
  'b/Same.md': 'Z/Same.md',
  'b/README.md': 'Z/README.md',
  'a/image.png': 'Files/image 2.png',
  'image.png': 'Files/image.png',
};

const follow = (text, path = 'a/from.md') =>
  followLinks(text, {
    before: { path, index: new FileIndex(Object.keys(MOVES), true) },
    after: { path: MOVES[path], index: new FileIndex(Object.values(MOVES)) },
    destination: (reached) => MOVES[reached],
  });

test.each([
  ['[x](../b/Other%20note.md#Part)', '[x](../Y/Other%20note.md#Part)'],
  ['[x](<./My note.md> "Title")', '[x](<../Y/My%20note.md> "Title")'],
  ['[x](./100%.md)', '[x](../Y/100%25.md)'],
  ['[x](./(old)%20plan.md)', '[x](../Y/%28old%29%20plan.md)'],
  ['[x](..\\b\\Same.md)', '[x](../Z/Same.md)'],
  ['[x](../b/)', '[x](../Z/README.md)'],
  ['[![alt](image.png)](Same.md)', '[![alt](../Files/image%202.png)](../Y/Same.md)'],
  ['[x][1]\n\n[1]: ../b/Same.md#Top "Title"', '[x][1]\n\n[1]: ../Z/Same.md#Top "Title"'],
  ['<img alt="x" src="image.png" width=3>', '<img alt="x" src="../Files/image%202.png" width=3>'],
  ['[[Note#Heading|label]]', "[[Bob's note#Heading|label]]"],
  ['[[Note]]', "[[Bob's note|Note]]"],
  ['[[Same]] and [[b/Same]]', '[[Y/Same|Same]] and [[Z/Same|b/Same]]'],
  ['[[a/My note|My note]]', '[[My note]]'],
  ['[[Budget #2]]', '[[Budget 2|Budget #2]]'],
  ['![[a/image.png|300]]', '![[image 2.png|300]]'],
  [
    '| a |\n|---|\n| [[Note#^id\\|label]] [[Same]] |\n\n[[Same]]',
    "| a |\n|---|\n| [[Bob's note#^id\\|label]] [[Y/Same\\|Same]] |\n\n[[Y/Same|Same]]",
  ],
  [
    "---\nup: \"[[Note]]\"\nsee: ['a', '[[Note]]']\n---\n",
    "---\nup: \"[[Bob's note|Note]]\"\nsee: ['a', '[[Bob''s note|Note]]']\n---\n",
  ],
])('%j follows its target', (before, after) => {
  expect(follow(before)).toBe(after);
});

test.each([
  '[[My note]] and [[my NOTE#Part]]',
  '`[[Note]]`\n\n```\n[[Note]] [x](Same.md)\n```\n\n    [[Note]]',
  '\\[[Note]] and \\[x\\](Same.md)',
  '[[Nowhere]] [x](missing.md) [[#Heading]] [x](#top)',
  '[x](https://example.com/Same.md) [x](mailto:Same.md)',
])('%j is left as it is', (text) => {
  expect(follow(text)).toBe(text);
});

test('files and links in a canvas follow, and the rest of it stays', () => {
  const canvas = (file, text) => `{"nodes":[ {"file":"${file}","x":1},{"text":"say \\"${text}\\"","odd":true}]}`;
  expect(follow(canvas('old vault/b/Same.md', '[[Note]]'), 'a/board.canvas')).toBe(
    canvas('Z/Same.md', "[[Bob's note|Note]]"),
  );
});

test('a link in a Base follows', () => {
  expect(follow('- up.contains(link("Same"))', 'a/view.base')).toBe('- up.contains(link("Y/Same"))');
});

test('a canvas with millions of escapes in one string is followed like any other', () => {
  const canvas = (file) =>
    JSON.stringify({ nodes: [{ text: '\n'.repeat(7_500_000) }, { file: 'a/'.repeat(500_000) }, { file }] });
  const followed = follow(canvas('a/Same.md'), 'a/board.canvas');
  expect(followed === canvas('Y/Same.md')).toBe(true);
  expect(apartFromLinks(followed, 'X/board.canvas')).not.toContain('Same');
});

test.each(['](', 'x](a)', '[a](b('])('a link is found after a long run of %s', (piece) => {
  expect(follow(`${piece.repeat(20_000)}\n\n![x](image.png)`).slice(-28)).toBe('![x](../Files/image%202.png)');
});
