import { withoutCode } from './code-regions';
import { addProperties, readFrontmatter, withoutProperty } from './frontmatter';
import { isTag } from './names';
import { yamlScalar } from './properties';

const BLOCK_LIST = /^(tags:[ \t]*\r?\n)((?:[ \t]*- .*\r?\n)+)/im;
const FLOW_LIST = /^(tags:[ \t]*\[)([^\]\n]*)(?=])/im;
const INLINE_TAG = /(?:^|\s)#([\p{L}\p{N}\p{M}\p{So}_/-]+)/gu;
/** Links, HTML and comments, in which `#` starts a heading or a colour. */
const NOT_PROSE = /\[\[[^\]\n]{0,500}\]\]|<[a-z][^<>]{0,500}>|%%[^%]*%%/gi;

const tagsKey = (properties: Record<string, unknown>): string | undefined =>
  Object.keys(properties).find((key) => key.toLowerCase() === 'tags');

/** The tags among a note's properties, without `#`. */
export function tagsOf(properties: Record<string, unknown>): string[] {
  const written = [properties[tagsKey(properties) ?? 'tags']].flat().filter((tag) => typeof tag === 'string');
  const tags = written.flatMap((tag) => tag.split(/[\s,]+/)).map((tag) => tag.replace(/^#/, ''));
  return [...new Set(tags.filter(isTag))];
}

/** The tags in a note's text, without `#`. Code has none. */
export function inlineTagsOf(body: string): string[] {
  // Looking for code is the slow part, and most notes have nothing like a tag.
  if (body.search(INLINE_TAG) < 0) return [];
  return Array.from(withoutCode(body).replace(NOT_PROSE, '_').matchAll(INLINE_TAG), ([, tag]) => tag).filter((tag) =>
    /\D/.test(tag),
  );
}

/** The edited note if it has exactly these tags and its other properties are as they were, or else the note. */
function checked(note: string, edited: string, tags: string[]): string {
  const [before, after] = [note, edited].map((text) => readFrontmatter(text).properties);
  const rest = (properties: Record<string, unknown>): string =>
    JSON.stringify(Object.entries(properties).filter(([key]) => key !== tagsKey(properties)));
  return rest(before) === rest(after) && tagsOf(after).join() === tags.join() ? edited : note;
}

function lacking(note: string, tags: string[]): string[] {
  const own = new Set(tagsOf(readFrontmatter(note).properties).map((tag) => tag.toLowerCase()));
  return tags.filter((tag) => !own.has(tag.toLowerCase()));
}

/** Adds tags by inserting text only. A note whose frontmatter would have to be rewritten is left as it is. */
export function withTags(note: string, wanted: string[]): string {
  const tags = lacking(note, wanted);
  const { properties, end, unreadable } = readFrontmatter(note);
  if (tags.length === 0 || unreadable) return note;
  const all = [...tagsOf(properties), ...tags];
  if (tagsKey(properties) === undefined) {
    const mark = note.startsWith('\uFEFF') ? '\uFEFF' : '';
    return checked(note, mark + addProperties(note.slice(mark.length), { tags }), all);
  }
  const scalars = tags.map(yamlScalar);
  const head = note
    .slice(0, end)
    .replace(BLOCK_LIST, (whole, _, items: string) => {
      const [dash, ending] = [items.slice(0, items.indexOf('-') + 2), items.endsWith('\r\n') ? '\r\n' : '\n'];
      return whole + scalars.map((tag) => dash + tag + ending).join('');
    })
    .replace(FLOW_LIST, (whole, _, items: string) => whole + (items.trim() ? ', ' : '') + scalars.join(', '));
  return checked(note, head + note.slice(end), all);
}

/** Those of these tags that `withTags` would add. */
export const addableTags = (note: string, tags: string[]): string[] =>
  tags.length === 0 || withTags(note, tags) === note ? [] : lacking(note, tags);

/** Takes a tag out of the note's list, and the list with it if that was its only one. */
export function withoutTag(note: string, tag: string): string {
  const { properties, end } = readFrontmatter(note);
  const rest = tagsOf(properties).filter((each) => each !== tag);
  const key = tagsKey(properties);
  if (key === undefined || !tagsOf(properties).includes(tag)) return note;
  if (rest.length === 0 && [properties[key]].flat().length === 1) return withoutProperty(note, key);
  const isOther = (item: string): boolean => item.replace(/^\s*- |["'#\s]/g, '') !== tag;
  const head = note
    .slice(0, end)
    .replace(
      BLOCK_LIST,
      (_, start: string, items: string) => start + (items.match(/[^\n]*\n/g) ?? []).filter(isOther).join(''),
    )
    .replace(
      FLOW_LIST,
      (_, start: string, items: string) => start + items.split(',').filter(isOther).join(',').trimStart(),
    );
  return checked(note, head + note.slice(end), rest);
}
