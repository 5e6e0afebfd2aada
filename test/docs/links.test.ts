import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Marked } from 'marked';
import { expect, test } from 'vitest';

const PAGES = ['README.md', ...readdirSync('docs', { recursive: true }).map((path) => join('docs', path))].filter(
  (path) => path.endsWith('.md'),
);

function tokensIn(page, ...types) {
  const marked = new Marked();
  const found = [];
  marked.walkTokens(marked.lexer(readFileSync(page, 'utf8')), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

/** As GitHub makes them: a repeated heading is numbered from its second use. */
function anchorsIn(page) {
  const slugs = tokensIn(page, 'heading').map(({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

function resolves(href, page) {
  const [path, anchor] = href.split('#').map(decodeURIComponent);
  const target = path ? join(dirname(page), path) : page;
  return existsSync(target) && (!anchor || anchorsIn(target).includes(anchor));
}

test.each(PAGES)('every relative link in %s reaches its file and heading', (page) => {
  const relative = tokensIn(page, 'link', 'image')
    .map(({ href }) => href)
    .filter((href) => !/^[a-z]+:/i.test(href));
  expect(relative.filter((href) => !resolves(href, page))).toEqual([]);
});
