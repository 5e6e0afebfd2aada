import { escapeText } from '../../notes/escape';
import { destinationOf } from '../../notes/link-address';
import { nameOf } from '../../notes/paths';
import { embedOf, linkTo } from '../links';

/** A link out of the vault. Its label is Markdown, and stands alone if the address would run something. */
export function webLink(address: string, label: string): string {
  const [text, target] = [label.trim() || escapeText(address), destinationOf(address)];
  return target === null ? text : `[${text}](${target})`;
}

/** Whether Obsidian can show this file inside a note. */
export const isShown = (name: string): boolean =>
  /\.(?:png|jpe?g|gif|bmp|svg|webp|avif|pdf|mp3|wav|m4a|3gp|flac|ogg|webm|mp4|ogv|mov|mkv)$/i.test(name);

/** A note's words without the paths in its links, which name the export and would decide its group. */
export const withoutPaths = (markdown: string): string =>
  markdown.replace(/!?\[\[[^[\]|\n]*(?:\|([^[\]\n]*))?\]\]/g, '$1');

/** A file of the export, shown if Obsidian can show it. */
export const shownOrLinked = (path: string, label = nameOf(path)): string =>
  isShown(path) ? embedOf(path) : linkTo(path, label);

/** A link or an embed that `linkTo` or `embedOf` made, led on to a heading or to a `^block`. */
export const withPlace = (link: string, place: string): string =>
  link.replace(/\||\]\]$/, (end) => `#${place.replace(/[#|[\]]+/g, ' ').trim()}${end}`);

/** In a table, the bar of a link would end its cell. */
export const withCellsWhole = (markdown: string): string =>
  markdown.replace(/^[ \t]*\|.*/gm, (row) => row.replace(/\[\[[^[\]]*\]\]/g, (link) => link.replace(/\\?\|/g, '\\|')));
