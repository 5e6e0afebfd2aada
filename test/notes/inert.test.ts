import { expect, test } from 'vitest';
import { readFrontmatter } from '../../src/notes/frontmatter';
import { canvasMadeInert, madeInert } from '../../src/notes/inert';
import { seed } from '../features/seed/seed';
import { memoryContext } from '../memory-vault';

test.each([
  ['````ad-note\n```dataviewjs\nrun()\n```\n````', '````ad-note\n```js dataviewjs\nrun()\n```\n````'],
  [
    '~~~~~tabs\r\n````col\r\n> ~~~datacorejsx\r\n`$= run()`',
    '~~~~~tabs\r\n````col\r\n> ~~~js datacorejsx\r\n`\\$= run()`',
  ],
  ['```meta-bind-js-view\n---\nrun()\n```', '```js meta-bind-js-view\n---\nrun()\n```'],
  ['<code>$= run()</code>', '<code>&#92;$= run()</code>'],
  ['<CODE id="a"> <b>&#36;= run()</b></CODE>', '<CODE id="a">&#92; <b>&#36;= run()</b></CODE>'],
  ['<code>\\$= run()</code>', '<code>&#92;\\$= run()</code>'],
  ['<pre><code class="language-dataviewjs">run()', '<pre><code class="language-js dataviewjs">run()'],
])('the script in %j is switched off, once', (note, inert) => {
  expect(madeInert(note)).toEqual({ note: inert, found: ['script blocks'] });
  expect(madeInert(inert)).toEqual({ note: inert, found: [] });
});

test('a script in a property is switched off, and the frontmatter stays valid', () => {
  const { note } = madeInert(
    '---\na: "`$= run()`"\nb:\n  - x <code>$= run()</code>\nc: "```dataviewjs\\nrun()"\n---\n',
  );
  expect(readFrontmatter(note).properties).toEqual({
    a: '`$ = run()`',
    b: ['x <code>&#92;$= run()</code>'],
    c: '```js dataviewjs\nrun()',
  });
});

test.each(['````md\n```dataviewjs\nrun()\n```\n````', '````\n`$= run()`\n````', '`<code>$= run()`', '<code>$=</code>'])(
  'the example %j runs nothing, and stays',
  (note) => expect(madeInert(note)).toEqual({ note, found: [] }),
);

test('only the cards of a canvas change, however its JSON is spelled', () => {
  const canvas = (card) => `{"nodes": [\n\t{"type":"text", "label":"\`$= a\`", "t\\u0065xt" : ${card}, "x":1.0}]}`;
  expect(canvasMadeInert(canvas('"\\u0060$= run()` <% a %>"'))).toEqual({
    note: canvas('"`\\\\$= run()` <\\\\% a %>"'),
    found: ['Templater commands', 'script blocks'],
  });
});

test('an imported canvas has its scripts switched off and reported, unless its source is trusted', async () => {
  const files = { 'Board.canvas': '{"nodes":[{"text":"```dataviewjs\\nrun()\\n```"}]}', 'A.md': 'Kiln' };
  const wary = await seed(memoryContext(), files);
  expect(JSON.parse(wary.textOf('Board.canvas')).nodes[0].text).toBe('```js dataviewjs\nrun()\n```');
  expect(wary.accounts.flatMap(({ remarks }) => remarks).join()).toContain('script blocks were switched off');
  const trusting = await seed(memoryContext({}, { trustedSources: ['/home/Heap'] }), files);
  expect(trusting.textOf('Board.canvas')).toBe(files['Board.canvas']);
});
