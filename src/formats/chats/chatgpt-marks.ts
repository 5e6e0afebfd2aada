import * as z from 'zod/mini';
import { jsonIn } from '../../text/json';
import { singleLine } from '../../text/wording';
import { listOf, maybe, text, type Unread } from '../lenient';
import { inline } from '../plain-lines';
import { webLink } from './markup';

/** A web page, or an upload, which has only a name. */
const Page = z.object({ url: text, title: text, name: text });
const Item = z.extend(Page, { supporting_websites: listOf(Page) });
/** What a mark in the text stands for. */
const Reference = z.extend(Page, {
  type: text,
  matched_text: text,
  /** Markdown for an app that cannot draw the mark. */
  alt: text,
  item: maybe(Item),
  items: listOf(Item),
  fallback_items: listOf(Item),
  sources: listOf(Item),
});
export const Cited = z.object({
  citations: listOf(z.object({ metadata: Page })),
  content_references: listOf(Reference),
});
type Page = z.infer<typeof Page>;
type Reference = z.infer<typeof Reference>;
type Cited = z.infer<typeof Cited>;

const Widgets = z.record(z.string(), maybe(z.object({ content: text })));

/** A mark is its kind and its fields, parted by U+E202. Older citations stand in lenticular brackets. */
const MARK = /( ?)(?:\ue200([^\ue200\ue201]*)\ue201|【\d[^【】†\n]{0,30}†[^【】\n]*】)|[\ue200-\ue206]/g;
const CITATION = /^(?:file)?cite$/;
/** These have a label, and then an address or the id of a search result. */
const LINK = /^(?:url|link|link_title|video|navlist)$/;

function pagesOf(reference: Reference): Page[] {
  const { item, items, fallback_items, sources, url, type } = reference;
  const listed = [...(item ? [item] : []), ...items, ...fallback_items, ...sources];
  return [
    ...(url || type === 'file' ? [reference] : []),
    ...listed.flatMap((page) => [page, ...page.supporting_websites]),
  ];
}

/** The pages and uploads that an answer cites, as a list. */
export function sourcesOf(cited: Cited | undefined): string {
  const pages = [
    ...(cited?.citations.map((citation) => citation.metadata) ?? []),
    ...(cited?.content_references.flatMap(pagesOf) ?? []),
  ];
  const lines = new Map<string, string>();
  for (const { url, title, name } of pages) {
    const key = url || name || title;
    if (key && (title || !lines.has(key))) lines.set(key, `- ${url ? webLink(url, title) : inline(key)}`);
  }
  return lines.size > 0 ? `**Sources:**\n\n${[...lines.values()].join('\n')}` : '';
}

function formulaIn(json: string, isAlone: boolean): string | undefined {
  const widgets = Object.entries(Widgets.safeParse(jsonIn(json)).data ?? {});
  const formulas = widgets.map(([name, widget]) => (name.includes('math') ? singleLine(widget?.content ?? '') : ''));
  if (formulas.length === 0 || formulas.includes('')) return undefined;
  return formulas.map((tex) => (isAlone ? `$$${tex}$$` : `\\(${tex}\\)`)).join(isAlone ? '\n\n' : ' ');
}

/** The Markdown for a mark that is no citation, if there is any. */
function shown([kind, ...fields]: string[], reference: Reference | undefined, isAlone: boolean): string | undefined {
  const [first = ''] = fields;
  if (kind === 'genui') return formulaIn(first, isAlone);
  // The second item is the name that stands in the sentence.
  if (/^(?:product_entity|product|entity)$/.test(kind)) return listOf(z.string()).parse(jsonIn(first))[1];
  if (!LINK.test(kind)) return undefined;
  const address = fields.find((field) => /^(?:https?:\/\/|mailto:)/i.test(field));
  const found = address ?? (reference && kind !== 'navlist' ? pagesOf(reference).find(({ url }) => url)?.url : '');
  return found ? webLink(found, first) : reference?.alt || inline(first);
}

/** A message's text with its marks as Markdown. Citations go, since `sourcesOf` lists them. */
export function withMarksRead(said: string, cited: Cited | undefined, unread: Unread): string {
  const references = new Map(cited?.content_references.map((reference) => [reference.matched_text, reference]));
  const hasSources = sourcesOf(cited) !== '';
  return said.replace(MARK, (whole, space: string | undefined, mark: string | undefined, at: number) => {
    if (space === undefined) return '';
    const fields = mark?.split('\ue202') ?? ['cite'];
    if (CITATION.test(fields[0])) {
      if (!hasSources) unread.add('citation');
      return '';
    }
    const reference = references.get(whole.slice(space.length));
    const isAlone = [at - 1, at + whole.length].every((place) => (said[place] ?? '\n') === '\n');
    const markdown = shown(fields, reference, isAlone) || reference?.alt;
    if (!markdown) unread.add('mark', fields[0]);
    return markdown ? space + markdown : '';
  });
}
