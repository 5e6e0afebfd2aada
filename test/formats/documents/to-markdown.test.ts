import { Strikethrough, parser } from '@lezer/markdown';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseHtml } from '../../../src/formats/html/parse';
import { htmlToMarkdown, rawMarkdown } from '../../../src/formats/html/to-markdown';

test.each([
  ['marks stay text', '[<span>[x]]</span> #x &lt;b&gt;', '\\[\\[x]] \\#x \\<b>'],
  ['scripts and styles go', '<head><title>t</title><style>p{}</style><p>a<script>b</script>', 'a'],
  ['a script link keeps only its label', '<a href=" java\nscript:x()">a</a>', 'a'],
  ['a div is a line', '<div>a</div><div>b<br></div><div><br></div><div>c</div><div>&nbsp;</div>d', 'a\nb\n\nc\n\nd'],
  ['tags may be upper-case or close themselves', '<B/>a <A HREF="x y.html">b</A>', 'a [b](x%20y.html)'],
  ['emphasis is joined and has no space inside', '<b>a </b><b>b </b>c', '**a b** c'],
  ['a style can undo bold', '<b style="font-weight:normal">a <span style="font-weight:700">b</span></b>', 'a **b**'],
  [
    'each look has its mark',
    '<s>a</s> <mark>b</mark> H<sub>2</sub> x<sup>2</sup>',
    '~~a~~ ==b== H<sub>2</sub> x<sup>2</sup>',
  ],
  ['text before a link cannot make it an embed', 'Wow!<a href="http://a.test">b</a>', 'Wow\\![b](http://a.test)'],
  ['a tilde cannot lengthen a mark', '<s>a</s>~', '~~a~~\\~'],
  ['emphasis that Markdown cannot start is HTML', 'a<b><code>b</code></b>', 'a<b>`b`</b>'],
  ['a label in brackets is no wikilink', '<a href="http://a.test">[1]</a>', '[\\[1\\]](http://a.test)'],
  ['a list may stand directly in a list', '<ul><li>a</li><ul><li>b</ul><li>c</ul>', '- a\n\t- b\n- c'],
  ['a list keeps its first number', '<ol start=9><li>a<li>b</ol>', '9. a\n10. b'],
  ['a checkbox makes a task', '<ul><li><input type=checkbox checked> a<li>[ ] b</ul>', '- [x] a\n- \\[ ] b'],
  ['a fence is longer than any in its code', '<pre class="language-md">```\n[[a]]</pre>', '````md\n```\n[[a]]\n````'],
  ['listings in one block are not run together', '<pre><code>a</code><code>b</code></pre>', '```\na\nb\n```'],
  [
    'a cell holds pipes and lines',
    '<table><tr><th>a<th>b<tr><td>c|d<br>e<td><code>|</code></table>',
    '| a | b |\n| --- | --- |\n| c\\|d<br>e | `\\|` |',
  ],
  [
    'spans keep columns in line',
    '<table><tr><td rowspan=2>1<td colspan=2>2<td>3<tr><td>4<td>5<td>6</table>',
    '|  |  |  |  |\n| --- | --- | --- | --- |\n| 1 | 2 |  | 3 |\n|  | 4 | 5 | 6 |',
  ],
  [
    'a table in a cell becomes lines',
    '<table><tr><th>a<th>b<tr><td>c<td><table><tr><td>1<td>2<tr><td>3<td>4</table></table>',
    '| a | b |\n| --- | --- |\n| c | 1 \\| 2<br>3 \\| 4 |',
  ],
  ['a formula is given once', '<math><semantics><mi>x</mi><annotation>x</annotation></semantics></math>', '$x$'],
])('%s', (_, html, markdown) => expect(htmlToMarkdown(html)).toBe(markdown));

test('mail loads no image, loses its tracking pixel and its layout, and keeps its data', () => {
  const html = `<table><tr><td><img src="https://a.test/logo.png" alt="Logo"><img src="https://a.test/t" width=1></td></tr>
    <tr><td><table><tr><td>Tea<td>2<tr><td>Cake<td>3</table></td></tr></table>`;
  expect(htmlToMarkdown(html, { remoteImages: 'link', layoutTables: true })).toBe(
    '[Logo](https://a.test/logo.png)\n\n|  |  |\n| --- | --- |\n| Tea | 2 |\n| Cake | 3 |',
  );
});

test('a caller can write images, links and whole elements', () => {
  const markdown = htmlToMarkdown('<x-done/>a <a href="b">B </a><img src="c">', {
    prepare: (root) => rawMarkdown(root.querySelector('x-done'), '- [x] '),
    link: (href, label) => `[[${href}|${label}]]`,
    image: (src) => `![[${src}]]`,
  });
  expect(markdown).toBe('- [x] a [[b|B]] ![[c]]');
});

test.each(['div', 'b', 'blockquote', 'table><tr><td', 'ul><li'])('text survives 5,000 unclosed <%s>', (tag) => {
  expect(htmlToMarkdown(`${`<${tag}>`.repeat(5000)}deep`)).toContain('deep');
});

/** What is left of Markdown when a parser has taken out its marks. */
function textOf(markdown) {
  const characters = [...markdown];
  parser
    .configure(Strikethrough)
    .parse(markdown)
    .iterate({
      enter({ name, from, to, node }) {
        // This parser takes any brackets for a reference link.
        if (name === 'LinkMark' && !node.parent.getChild('URL')) return;
        if (/Mark$|^(?:URL|HTMLTag)$/.test(name)) characters.fill('', from, to);
        if (name === 'Escape') characters[from] = '';
      },
    });
  return characters.join('');
}

test('a Markdown parser finds the same text as the HTML had', () => {
  const text = fc.constantFrom(
    'a',
    'b c',
    ' ',
    '.',
    '!',
    '*',
    '_',
    '[',
    ']',
    '(',
    ')',
    '`',
    '|',
    '\\',
    '#',
    '- ',
    '1. ',
    '&lt;',
    '&amp;',
    '~',
  );
  const tags = ['b', 'i', 's', 'sup', 'code', 'a href="http://a.test"', 'div', 'p', 'h2', 'blockquote'];
  const { html } = fc.letrec((tie) => ({
    html: fc.array(fc.oneof({ maxDepth: 3 }, text, tie('element')), { maxLength: 4 }).map((all) => all.join('')),
    element: fc
      .tuple(fc.constantFrom(...tags), tie('html'))
      .map(([tag, inner]) => `<${tag}>${inner}</${tag.split(' ')[0]}>`),
  }));
  const squeezed = (words) => words.replace(/\s/g, '');
  fc.assert(
    fc.property(html, (given) => {
      const markdown = htmlToMarkdown(given);
      expect(squeezed(textOf(markdown)), markdown).toBe(squeezed(parseHtml(given).textContent));
    }),
    { seed: 3, numRuns: 1000 },
  );
});
