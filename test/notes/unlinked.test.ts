import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { fromNotionMarkdown } from '../../src/formats/note-apps/notion/api-markdown';
import { unlinked } from '../../src/notes/unlinked';

test.each([
  ['See [the plan](https://a.test/x_(y)).', 'See the plan (`https://a.test/x_(y)`).'],
  ['Go to https://a.test/a\\_b, or www.b.test.', 'Go to `https://a.test/a_b`, or `www.b.test`.'],
  ['[run](obsidian://new?x=1) ![A quay](https://a.test/q.png)', 'run *Picture: A quay*'],
  ['![][image1]\n\n[image1]: <data:image/png;base64,AAAA>', '*Picture*\n\n'],
  [
    '# Kept\n- **bold** `http://code.test` [[Secret note|label]] #tag',
    '# Kept\n- **bold** `http://code.test` label \\#tag',
  ],
  ['<iframe src="x"> a<br>b', '\\<iframe src="x"> a<br>b'],
])('%j becomes %j', (given, expected) => expect(unlinked(given)).toBe(expected));

test('whatever comes in, nothing that comes out is a link, a picture or HTML', () => {
  const { document } = new JSDOM().window;
  const parts = fc.constantFrom(
    ...'[]()!<>`\\ :*|',
    '\n',
    '\n\n',
    'a',
    'http://a.test',
    'www.a.test',
    'a@b.test',
    '[[',
    ']]',
    '](',
    '<img src=x>',
    '[a]: ',
  );
  const holds = fc.property(fc.array(parts, { maxLength: 14 }), (pieces) => {
    document.body.innerHTML = marked.parse(unlinked(pieces.join('')));
    expect(document.body.querySelector('a, img, iframe')).toBe(null);
  });
  fc.assert(holds, {
    seed: 10,
    numRuns: 1500,
    examples: [[['[[http://a.test](]()']], [['[[`]]()`']], [['`<img src=x>\n>`']]],
  });
});

test.each([
  ['One\nTwo {color="red"}\n<empty-block/>', 'One\n\nTwo'],
  ['- a\n\t1. b\n\t\tunder b\n- c', '- a\n  1. b\n\n     under b\n\n- c'],
  [
    '<callout icon="💡">\n\tMind the gap\n\t- first\n</callout>\nAfter',
    '> [!note]\n> Mind the gap\n>\n> - first\n\nAfter',
  ],
  ['::: callout\nMind\n:::\nAfter', '> [!note]\n> Mind\n\nAfter'],
  ['<details>\n<summary>More</summary>\n\tHidden\n</details>', '**More**\n\nHidden'],
  [
    '<table header-row="true">\n<tr>\n<td>A</td>\n<td>B</td>\n</tr>\n<tr><td>1|2</td><td>3</td></tr>\n</table>',
    '| A | B |\n| --- | --- |\n| 1\\|2 | 3 |',
  ],
  [
    'Ask <mention-user url="user://1">Ana</mention-user> on <mention-date start="2026-03-04"/> \\<span\\>',
    'Ask @Ana on 2026-03-04 \\<span\\>',
  ],
  [
    '<columns>\n\t<column>\n\t\t```js\n\t\t<span>\n\t\t\tx\n\t\t```\n\t</column>\n</columns>',
    '```js\n<span>\n\tx\n```',
  ],
  [
    '<pdf src="https://files.test/a?sig=1">Lease</pdf>\n<page url="https://n.test/1">Child</page>',
    '*PDF: Lease*\n\n[Child](<https://n.test/1>)',
  ],
  ['<tabs>\n\t<tab title="Mac">\n\t\tUse $`a_1 < b`$.\n\t</tab>\n</tabs>', '**Mac**\n\nUse $a_1 < b$.'],
  ['<embed src="https://v.test/1">Demo</embed>', '[Demo](<https://v.test/1>)'],
  [
    'See <link-preview url="https://n.test/p#b" source="https://g.test/1?a=1&amp;b=2" />',
    'See [](<https://g.test/1?a=1&b=2>)',
  ],
  ['<details><summary>More</summary>\n\tHidden\n</details>', '**More**\n\nHidden'],
  ['<table>\n<tr><td>A</td></tr>\n<tr><td>1</td></tr>\n</table>', '| A |\n| --- |\n| 1 |'],
  ['<table header-column="true"><tr><td>A</td><td>1</td></tr></table>', '|  |  |\n| --- | --- |\n| A | 1 |'],
  ['<page url="https://n.test/1">Using `ls`</page>', '[Using ls](<https://n.test/1>)'],
  ['At <mention-date start="2026-03-04" startTime="09:30"/>', 'At 2026-03-04 09:30'],
])('Notion’s %j is read as %j', (given, expected) => expect(fromNotionMarkdown(given)).toBe(expected));
