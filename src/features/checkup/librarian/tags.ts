import { withoutCode } from '../../../notes/code-regions';
import { tagsOf as propertyTags } from '../../../notes/tags';
import type { VaultText } from '../../../notes/vault-scan';
import { bodyOf } from './library';

const INLINE = /(?:^|\s)#([\p{L}\p{N}\p{M}\p{So}_/-]+)/gu;
/** Links, HTML and comments, in which `#` starts a heading or a colour. */
const NOT_PROSE = /\[\[[^\]\n]{0,500}\]\]|<[a-z][^<>]{0,500}>|%%[^%]*%%/gi;

/** The tags in a note's properties and text, in lower case and without `#`. */
export function tagsOf(note: VaultText): string[] {
  const body = bodyOf(note);
  const prose = /(?:^|\s)#[^\s#]/.test(body) ? withoutCode(body).replace(NOT_PROSE, '_') : '';
  const tags = [
    ...propertyTags(note.frontmatter.properties),
    ...Array.from(prose.matchAll(INLINE), (match) => match[1]),
  ];
  return [...new Set(tags.filter((tag) => /\D/.test(tag)).map((tag) => tag.toLowerCase()))];
}
