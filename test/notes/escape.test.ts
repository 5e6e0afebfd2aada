import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { escapeActive, escapeText, tagFrom, wikilink } from '../../src/notes/escape';
import { madeInert } from '../../src/notes/inert';

test.each([
  ['[[x]]', '\\[\\[x]]'],
  ['#x and a#b and #1', '\\#x and a#b and #1'],
  ['<b> but 1 < 2', '\\<b> but 1 < 2'],
  ['a | b', 'a \\| b'],
  ['snake_case and _this_', 'snake_case and \\_this\\_'],
  ['- no list', '\\- no list'],
  ['$a$ ==b== %%c%%', '\\$a\\$ \\=\\=b\\=\\= \\%\\%c\\%\\%'],
  ['<% run() %>', '\\<\\% run() %>'],
  ['see https://example.com/a_b_#c', 'see https://example.com/a_b_#c'],
])('%j is written as %j', (text, escaped) => {
  expect(escapeText(text)).toBe(escaped);
});

test('escaped text is shown as it was written, by a Markdown renderer', () => {
  const { document } = new JSDOM().window;
  const marks = fc.constantFrom(...'ab1 \\`*_[]()<>#|~=!&;-+.:^/', '&amp;', '<b>', '](x)');
  fc.assert(
    fc.property(fc.array(marks, { minLength: 1, maxLength: 10 }), (parts) => {
      const text = parts.join('').trim();
      document.body.innerHTML = marked.parse(escapeText(text));
      expect(document.body.textContent.trim()).toBe(text);
      expect(document.body.querySelectorAll(':not(p)')).toHaveLength(0);
    }),
    { seed: 4, numRuns: 3000 },
  );
});

test('a text file keeps its lists and emphasis, and gains no links or tags', () => {
  expect(escapeActive('# List\n- [ ] *one* [[x]] #y')).toBe('# List\n- [ ] *one* \\[\\[x]] \\#y');
});

test('a label cannot end its wikilink', () => {
  expect(wikilink('Note', 'a]] | <b>\nc')).toBe('[[Note|a)) / ‹b› c]]');
});

test.each([
  ['To read later', 'to-read-later'],
  ['2024', '_2024'],
  ['Work / Q3!', 'work/q3'],
  ['?!', null],
])('the label %j is the tag %j', (label, tag) => {
  expect(tagFrom(label)).toBe(tag);
});

test('Templater commands are switched off everywhere, and frontmatter stays valid', () => {
  expect(madeInert('---\na: "<% x %>"\n---\n<%* y %>\n```\n<%= z %>\n```')).toEqual({
    note: '---\na: "< % x %>"\n---\n<\\%* y %>\n```\n<\\%= z %>\n```',
    found: ['Templater commands'],
  });
});

test('script blocks become plain code, also inside a callout', () => {
  expect(madeInert('```dataviewjs\nrun()\n```\n> ~~~ datacorejsx\n> run()\n> ~~~\n`$= run()`').note).toBe(
    '```js dataviewjs\nrun()\n```\n> ~~~ js datacorejsx\n> run()\n> ~~~\n`\\$= run()`',
  );
});

test('a note that only talks about scripts is left alone', () => {
  const note = 'Use dataviewjs, `$=` or `[a$=b]`, and 3 <% of it.\n```dataview\nLIST\n```';
  expect(madeInert(note)).toEqual({ note, found: [] });
});

test.each([
  'https://x.example<img src="https://y.example/a.png">',
  'www.x.example<b>',
  'C:\\<img src=x>',
  '\\\\<img src=x>',
])('%s gives no HTML', (text) => {
  for (const escape of [escapeText, escapeActive]) expect(marked.parse(escape(text))).not.toMatch(/<(img|b)\b/);
});
