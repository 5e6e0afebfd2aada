import type { Properties } from '../../model/document';
import { tagFrom } from '../../notes/escape';

/** Labels as tags. One that no tag can spell, such as a lone emoji, is kept under `labels`. */
export function labelProperties(labels: string[]): Properties {
  const tags = [...new Set(labels.flatMap((label) => tagFrom(label) ?? []))];
  const others = labels.filter((label) => label.trim() !== '' && tagFrom(label) === null);
  return { ...(tags.length > 0 && { tags }), ...(others.length > 0 && { labels: others }) };
}
