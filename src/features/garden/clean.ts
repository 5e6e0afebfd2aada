import type { Properties, PropertyValue } from '../../model/document';
import { fenced } from '../../formats/chats/markup';
import { readFrontmatter } from '../../notes/frontmatter';
import { slugOf } from '../../notes/names';
import { plainText } from '../../notes/plain-text';
import { unlinked } from '../../notes/unlinked';
import { MARK } from '../../services/redact';
import { withoutSecrets } from '../../services/stored-secrets';
import { shortened } from '../../text/sentences';
import { singleLine } from '../../text/wording';
import { blocksOf } from '../../folder-notes/blocks';
import { openingSentence } from '../../folder-notes/gist';

const NAME_LENGTH = 70;

export const cleanText = (text: string): string => withoutSecrets(singleLine(text)).text;

/** Text from a connected source, fit for a vault that may be shared or put in git. */
export function cleanMarkdown(markdown: string, options?: { keepsWikilinks: boolean }): string {
  // Its own frontmatter could pose as our properties.
  const { bodyStart } = readFrontmatter(markdown);
  const head = bodyStart > 0 ? `${fenced(markdown.slice(0, bodyStart), 'yaml')}\n\n` : '';
  const { text } = withoutSecrets(head + markdown.slice(bodyStart));
  // A bracket would end the address.
  const body = unlinked(
    text.replace(/:\/\/\S+/g, (address) => address.replaceAll(MARK, 'REDACTED')),
    options,
  );
  return `${body.replace(/^---/, '***').trimEnd()}\n`;
}

export function cleanProperties(properties: Properties): Properties {
  const entries = Object.entries(properties).map(([name, value]): [string, PropertyValue] => {
    const clean = (text: string): string => withoutSecrets(text, name).text;
    return [name, typeof value === 'string' ? clean(value) : Array.isArray(value) ? value.map(clean) : value];
  });
  return Object.fromEntries(entries);
}

/** How many secrets cleaning strikes out of these texts and properties. */
export function secretsIn(texts: string[], properties: Properties = {}): number {
  const values = Object.entries(properties).flatMap(([name, value]) =>
    [value].flat().flatMap((each) => (typeof each === 'string' ? withoutSecrets(each, name) : [])),
  );
  return [...texts.map((text) => withoutSecrets(text)), ...values].reduce((sum, { count }) => sum + count, 0);
}

/** A query can hold a token, or words meant for a model. */
export const provenanceOf = (url: string): string => url.replace(/\?[^#]*/, '');

/** Only letters, digits and hyphens, whatever the source calls it. */
export function builtName(title: string, day = ''): string {
  const slug = Array.from(slugOf(title.replace(day, '')))
    .slice(0, NAME_LENGTH)
    .join('');
  return slugOf(`${day} ${slug}`) || 'untitled';
}

export const LONGEST_SUMMARY = 140;
const SUMMARY_READ = 4000;
const HEADER =
  /^(?:\*\*[^*]{1,40}:\*\*|(?:hi|hello|dear|hey)\b.{0,30},$|\**(?:invited|attachments|meeting records)\b)/i;
const SUMMARY = /^(?:#{1,6} |\*\*)\**summary:?\**[ \t]*$/im;

/** The first whole sentence of a note's own summary or of its text, or else its title with the fields that it opens with. */
export function summaryOf(markdown: string, title: string): string {
  const start = markdown.slice(0, SUMMARY_READ);
  const blocks = [...blocksOf(start.slice(Math.max(start.search(SUMMARY), 0)).replace(/ \(`http[^`]*`\)/g, ''))];
  const sentence = blocks
    .filter(({ text }) => !HEADER.test(text))
    .map(openingSentence)
    .find(Boolean);
  const fields = blocks
    .filter(({ text }) => /^\*\*(?!From|To|Cc|Bcc|Date)/.test(text) && HEADER.test(text))
    .map(({ text }) => plainText(text));
  return shortened(cleanText(sentence ?? [title, ...fields].join(' · ')), LONGEST_SUMMARY);
}
