import { describe, expect, test } from 'vitest';
import { read } from '../read';
import { PNG } from './office-files';

const noteOf = async (html, beside = {}) => (await read({ 'a.html': html, ...beside })).documents[0];
const page = async (html, beside?) => (await noteOf(html, beside)).markdown.trimEnd();
const POWER = '<msup><mn>10</mn><mn>3</mn></msup>';
const stating = (latex) =>
  `<math><semantics><mi>x</mi><annotation encoding="application/x-tex">${latex}</annotation></semantics></math>`;

test.each([
  [`<math>${POWER}</math>`, '$10^3$'],
  ['<math><mfrac><msup><mi>s</mi><mn>2</mn></msup><mn>2</mn></mfrac></math>', '$\\frac{s^2}{2}$'],
  ['<m:math><m:msub><m:mi>a</m:mi><m:mn>12</m:mn></m:msub></m:math>', '$a_{12}$'],
  ['<math><mroot><mn>8</mn><mn>3</mn></mroot><mn>2</mn><mn>5</mn></math>', '$\\sqrt[3]{8}2\\,5$'],
  [
    '<math display="block"><munderover><mo>∑</mo><mn>1</mn><mi>n</mi></munderover><mi>k</mi></math>',
    '$$\n\\sum_1^nk\n$$',
  ],
  [`<span class="katex">${stating('10^3')}<span class="katex-html">103</span></span>`, '$10^3$'],
  [
    `<span class="mwe-math-element"><span style="display: none">${stating('{\\displaystyle 2^8}')}</span><img src="https://example.org/f.svg"></span>`,
    '$2^8$',
  ],
  ['<span class="MathJax">103</span><script type="math/tex">10^3</script>', '$10^3$'],
  [stating('a$ &lt;b [[c]]'), '$a\\$ \\lt b [ [c]]$'],
  ['10<span style="vertical-align: super">3</span>', '10<sup>3</sup>'],
  [
    '<style>.c1{color:red}.c2{font-size:7pt;vertical-align:super}</style>10<span class="c2">3</span><span class="c1">m</span>',
    '10<sup>3</sup>m',
  ],
  ['<code>2<sup>32</sup> 2<sup>1.5</sup> 2<sup>k</sup></code>', '`2³² 2^(1.5) 2^(k)`'],
  ['<ol type="a" start="2"><li>x<li>y</ol>', '- b. x\n- c. y'],
  ['<ol reversed><li>x<li>y</ol>', '- 2\\. x\n- 1\\. y'],
  ['<ol><li value="7">x<li>y</ol>', '7. x\n8. y'],
])('the numbers of %s are kept', async (html, markdown) => {
  expect(await page(html)).toBe(markdown);
});

describe('pictures', () => {
  const BLANK = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';
  const REAL = 'https://example.org/w_8,h_6/ford.jpg';
  test.each([
    `<img src="${BLANK}" data-srcset="https://example.org/s.jpg 320w, ${REAL} 800w">`,
    `<img src="/img/spacer.gif" width="1" height="1" data-original="${REAL}">`,
    `<img src="https://example.org/blurred.jpg" data-lazy-src="${REAL}">`,
    `<picture><source srcset="${REAL}"><img src="${BLANK}"></picture>`,
    `<img src="${BLANK}"><noscript><img src="${REAL}"></noscript>`,
  ])('%s shows the real picture', async (html) => {
    expect(await page(html)).toBe(`![](${REAL})`);
  });

  test('one that was saved with the page wins over its address', async () => {
    expect(await page(`<img src="a_files/f.png" data-src="${REAL}">`, { 'a_files/f.png': PNG })).toBe(
      '![[a_files/f.png]]',
    );
  });

  test('a picture’s data is not its description', async () => {
    const data = `data:image/png;base64,${PNG.toString('base64')}`;
    expect(await page(`<img src="${data}" alt="${data}">`)).toBe('![[a.html/image 1.png]]');
  });
});

describe('what surrounds an article', () => {
  const links = (...names) => names.map((name) => `<a href="https://example.org/${name}">${name}</a>`).join(' ');
  const PROSE =
    '<p>The heron stands in shallow water, quite still, and waits for the fish that come in with the tide.</p>';

  test('menus, their switches and lists of other pages go, and the report says so', async () => {
    const note = await noteOf(
      `<main><header><h1>Heron</h1><div class="dropdown"><input type="checkbox" role="button"><label>3 languages</label>${links('Deutsch', 'Nederlands')}</div></header><p>It waits.</p><div class="share">${links('Share', 'Print')}</div><div class="related"><h3>Most read</h3>${links('Mortgages')}</div></main>`,
    );
    expect(note).toMatchObject({ markdown: '# Heron\n\nIt waits.\n', remarks: [expect.stringContaining('Menus')] });
  });

  test('unmarked menus go, and the article keeps its tasks, tables and sources', async () => {
    const own = `<p><input type="checkbox"> Count them</p><table><tr><th>Year<th>Nests<tr><td>2025<td>14</table><ul><li>${links('Atlas')}</ul>`;
    const markdown = await page(
      `<div id="a">${links('News', 'Sport', 'Weather')}</div><div id="b">${PROSE.repeat(9)}${own}</div><div id="footer">All rights reserved</div>`,
    );
    expect(markdown).not.toMatch(/Sport|rights/);
    for (const kept of ['- [ ] Count them', '| 2025 | 14 |', '[Atlas]']) expect(markdown).toContain(kept);
  });

  test.each([
    [`<div class="menu">${links('Clay', 'Kilns', 'Glazes')}</div>`, 'Kilns'],
    [`<p>Shops that I use.</p><div>${links('Clay', 'Kilns', 'Glazes')}</div>`, 'Kilns'],
    [`<div>${PROSE.repeat(9)}</div><p>These count them:</p><div>${links('Atlas', 'Census', 'Diary')}</div>`, 'Census'],
    [`<div>${PROSE.repeat(9)}</div><h2 id="on-comments">On comments</h2>`, 'On comments'],
    [`<div>${PROSE.repeat(9)}</div><section id="header-files"><h2>Header files</h2><p>Two.</p></section>`, 'Two.'],
    [`${PROSE}<div class="menu"><p>Soup 4.50</p></div>`, 'Soup 4.50'],
    [`<div>${PROSE.repeat(9)}</div><div><h2>Sources</h2>${links('Atlas', 'Census', 'Diary')}</div>`, 'Census'],
  ])('what may be content stays (%#)', async (html, kept) => {
    expect(await noteOf(html)).toMatchObject({ markdown: expect.stringContaining(kept), remarks: [] });
  });
});
