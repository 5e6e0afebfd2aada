import { mapRegions } from '../../notes/code-regions';
import { tagFrom } from '../../notes/escape';
import { isTag } from '../../notes/names';

/** Links and HTML, in which `#` starts no tag; then `#two words#`, or `#word` up to the next space. */
const TAG = /\[\[[^[\]\n]*\]\]|<[a-z][^<>\n]*>|(^|[ \t])#(?:([^\s#][^#\n]{0,80}[^\s#])#(?=[\s.,;:!?)]|$)|([^\s#]+))/gm;

function asTag(whole: string, before?: string, closed?: string, open?: string): string {
  const written = closed ?? open?.replace(/[.,;:!?)\]"'’”*。，]{1,9}$/, '');
  if (!written || !/\p{L}/u.test(written)) return whole;
  const tag = isTag(written) ? written : tagFrom(written);
  return `${before}#${tag}${open?.slice(written.length) ?? ''}`;
}

/** Bear's tags as ones that Obsidian reads whole, and the first Bear's `::highlight::`. */
export const fromBear = (markdown: string): string =>
  mapRegions(markdown, (text) =>
    text.replace(TAG, asTag).replace(/(^|\s)::([^\s:](?:[^:\n]{0,500}[^\s:])?)::(?![\w:])/g, '$1==$2=='),
  );
