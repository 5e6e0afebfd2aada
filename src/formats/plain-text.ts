import { mapRegions } from '../notes/code-regions';
import { escapeActive } from '../notes/escape';
import { readFrontmatter } from '../notes/frontmatter';
import type { Format } from './format';

const EXTENSIONS = ['txt', 'text'];

/** People write lists and headings in text files too, so only what would become a link, a tag or HTML is escaped. */
function asMarkdown(written: string): string {
  const text = written.replace(/\r\n?/g, '\n');
  const { bodyStart } = readFrontmatter(text);
  return text.slice(0, bodyStart) + mapRegions(text.slice(bodyStart), escapeActive);
}

export const plainText: Format = {
  name: 'plaintext',
  extensions: EXTENSIONS,
  recognises: (file) => EXTENSIONS.includes(file.extension),
  read: (file) => Promise.resolve({ notes: [{ title: file.stem, markdown: asMarkdown(file.text()) }] }),
};
