import { mapRegions } from '../notes/code-regions';
import { escapeActive } from '../notes/escape';
import { readFrontmatter } from '../notes/frontmatter';
import type { Format } from './format';
import { startAlone } from './markdown';
import { withoutColours } from './plain-lines';

const EXTENSIONS = ['txt', 'text', 'log'];

/** People write lists and headings in text files too, so only what would become a link, a tag or HTML is escaped. */
function asMarkdown(text: string): string {
  const { bodyStart } = readFrontmatter(text);
  return text.slice(0, bodyStart) + mapRegions(text.slice(bodyStart), escapeActive);
}

export const plainText: Format = {
  name: 'plaintext',
  aliases: ['txt', 'text'],
  label: 'Plain text',
  extensions: EXTENSIONS,
  recognises: (file) =>
    EXTENSIONS.includes(file.extension) || (file.extension === '' && /^(?!#!)\s*\S/.test(file.opening)),
  read: async (file) =>
    startAlone(file) ?? { notes: [{ title: file.stem, markdown: asMarkdown(withoutColours(await file.text())) }] },
};
