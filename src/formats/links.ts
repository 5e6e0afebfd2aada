import { wikilink } from '../notes/escape';

/** The import resolves these against the source, and writes the name that the file has in the vault. */
const targetOf = (path: string): string =>
  path.replace(/[%#|[\]^\\\p{Cc}]|^\s|\s$/gu, (character) => encodeURIComponent(character));

/** A link to a file or a part, by its whole path in the source. In a table cell, escape its `|`. */
export const linkTo = (path: string, label: string): string => wikilink(targetOf(path), label.trim() || 'Link');

export const embedOf = (path: string, alt?: string): string => `!${wikilink(targetOf(path), alt)}`;

/** Whether a stranger's file may be embedded. Not SVG, which can refer to other addresses. */
export const isPicture = (name: string): boolean => /\.(?:png|jpe?g|gif|webp|bmp|avif)$/i.test(name);
