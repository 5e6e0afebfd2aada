import { expect, test } from 'vitest';
import { read } from '../read';
import { PNG } from './office-files';

const noteOf = async (content, name = 'page.html') => (await read({ [name]: content })).documents[0];

test('a declared character set is used', async () => {
  const page = Buffer.concat([Buffer.from('<meta charset="koi8-r"><p>'), Buffer.from([0xde, 0xc1, 0xca])]);
  expect((await noteOf(page)).markdown).toBe('чай\n');
});

test('UTF-8 wins over a declaration that was left behind', async () => {
  expect((await noteOf('<meta charset="iso-8859-1"><p>café')).markdown).toBe('café\n');
});

test('a page under another extension is read, but a Markdown note is left alone', async () => {
  expect((await noteOf('<!DOCTYPE html><p>a', 'report.doc')).format).toBe('html');
  expect((await noteOf('<html><p>a', 'snippet.md')).format).toBe('markdown');
});

test.each([
  ['<title>Terns | Bird News</title><h1>Terns</h1>', 'Terns'],
  ['<title>Terns - a guide</title><h1>Nesting</h1>', 'Terns - a guide'],
  ['<title>Untitled Document</title><h1>Nesting</h1>', 'Nesting'],
  ['<svg><title>Icon</title></svg><p>a', 'page'],
])('the title of %s is %s', async (page, title) => expect((await noteOf(page)).title).toBe(title));

test('a page of several articles, or of nothing but navigation, keeps them all', async () => {
  expect((await noteOf('<article>a</article><article>b</article>')).markdown).toBe('a\n\nb\n');
  expect((await noteOf('<nav>Contents</nav>')).markdown).toBe('Contents\n');
});

test('a picture saved without an extension gets one', async () => {
  const heap = await read({ 'page.html': '<img src="page_files/photo">', 'page_files/photo': PNG });
  expect(heap.documents[0].markdown).toBe('![[page.html/image 1.png]]\n');
  expect(heap.attachments.map(({ name }) => name)).toContain('page image 1.png');
});

test('a page that shows nothing without its scripts is attached and reported', async () => {
  expect(await read({ 'app.html': '<div id="app"></div><script>go()</script>' })).toMatchObject({
    documents: [],
    attachments: [{ remarks: ['It holds nothing to make a note of.'] }],
  });
});
