import type { Format, Reading } from './format';
import type { InputFile } from './input-file';
import { LARGEST_NOTE_BYTES } from './limits';

const EXTENSIONS = ['md', 'markdown', 'mdown', 'mkd'];

/** Obsidian takes both LF and CRLF, so those stay. It does not take the lone CR of old Macs. */
const withLineFeeds = (text: string): string => (text.includes('\n') ? text : text.replace(/\r/g, '\n'));

/** For a text that is too long for a note in any encoding, whose start is enough to tell what it is about. */
export function startAlone(file: InputFile): Reading | null {
  const isWide = file.head.subarray(0, 512).includes(0);
  if (file.size <= LARGEST_NOTE_BYTES * (isWide ? 2.1 : 1.1) || file.opening === '') return null;
  return { notes: [{ title: file.stem, markdown: file.opening, isStart: true }] };
}

export const markdown: Format = {
  name: 'markdown',
  label: 'Markdown',
  extensions: EXTENSIONS,
  recognises: (file) => EXTENSIONS.includes(file.extension),
  read: async (file) =>
    startAlone(file) ?? { notes: [{ title: file.stem, markdown: withLineFeeds(await file.exactText()) }] },
};
