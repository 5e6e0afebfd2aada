import { inlineTagsOf, tagsOf as propertyTags } from '../../../notes/tags';
import type { VaultText } from '../../../notes/vault-scan';
import { bodyOf } from './library';

/** The tags in a note's properties and text, in lower case and without `#`. */
export function tagsOf(note: VaultText): string[] {
  const tags = [...propertyTags(note.frontmatter.properties), ...inlineTagsOf(bodyOf(note))];
  return [...new Set(tags.map((tag) => tag.toLowerCase()))];
}
