import type { Format } from './format';

const EXTENSIONS = ['md', 'markdown', 'mdown', 'mkd'];

/** Obsidian takes both LF and CRLF, so those stay. It does not take the lone CR of old Macs. */
const withLineFeeds = (text: string): string => (text.includes('\n') ? text : text.replace(/\r/g, '\n'));

export const markdown: Format = {
  name: 'markdown',
  label: 'Markdown',
  extensions: EXTENSIONS,
  recognises: (file) => EXTENSIONS.includes(file.extension),
  read: async (file) => ({ notes: [{ title: file.stem, markdown: withLineFeeds(await file.exactText()) }] }),
};
