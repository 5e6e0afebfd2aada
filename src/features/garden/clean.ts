import type { Properties } from '../../model/document';
import { fenced } from '../../formats/chats/markup';
import { readFrontmatter } from '../../notes/frontmatter';
import { slugOf } from '../../notes/names';
import { plainText } from '../../notes/plain-text';
import { unlinked } from '../../notes/unlinked';
import { redact, redactAll } from '../../services/redact';
import { shortened } from '../../text/sentences';
import { singleLine } from '../../text/wording';
import { blocksOf } from '../../folder-notes/blocks';
import { openingSentence } from '../../folder-notes/gist';

const NAME_LENGTH = 70;
/** A mark of confidence stands in a title, or on a line of its own at the top or the foot. Mail footers only mention it. */
const MARKED =
  /\b(?:confidential|do not (?:share|distribute|forward)|internal (?:use )?only|vertraulich|confidentiel|confidencial)\b|机密|機密/i;
const MARK_LENGTH = 80;

const SIGNED_QUERY =
  /(https?:\/\/[^\s?<>()]{1,2000})\?[^\s<>()]{0,2000}?(?:token|key|sig|secret|pass|pwd|auth|code|credential)[^\s<>()=]{0,40}=[^\s<>()]*/gi;

function withoutSecrets(markdown: string): string {
  // Exporters escape the marks inside a key, which would hide its shape.
  const plain = markdown.replace(/([\p{L}\p{N}])\\([_=-])/gu, '$1$2');
  return redact(plain.replace(SIGNED_QUERY, '$1')).text;
}

export const cleanText = (text: string): string => redact(singleLine(text)).text;

/** Text from a connected source, fit for a vault that may be shared or put in git. */
export function cleanMarkdown(markdown: string, options?: { keepsWikilinks: boolean }): string {
  // Its own frontmatter could pose as our properties.
  const { bodyStart } = readFrontmatter(markdown);
  const head = bodyStart > 0 ? `${fenced(markdown.slice(0, bodyStart), 'yaml')}\n\n` : '';
  const body = unlinked(withoutSecrets(head + markdown.slice(bodyStart)), options);
  return `${body.replace(/^---/, '***').trimEnd()}\n`;
}

export const cleanProperties = (properties: Properties): Properties => redactAll(properties);

/** A query can hold a token, or words meant for a model. */
export const provenanceOf = (url: string): string => url.replace(/\?[^#]*/, '');

/** Only letters, digits and hyphens, whatever the source calls it. */
export function builtName(title: string, day = ''): string {
  const slug = Array.from(slugOf(title.replace(day, '')))
    .slice(0, NAME_LENGTH)
    .join('');
  return slugOf(`${day} ${slug}`) || 'untitled';
}

export function isMarkedConfidential(title: string, markdown: string): boolean {
  const lines = markdown.split('\n').filter((line) => line.trim() !== '');
  return (
    MARKED.test(title) ||
    [...lines.slice(0, 15), ...lines.slice(-3)].some((line) => line.length <= MARK_LENGTH && MARKED.test(line))
  );
}

export const LONGEST_SUMMARY = 140;
const SUMMARY_READ = 4000;
const HEADER = /^(?:\*\*[^*]{1,40}:\*\*|(?:hi|hello|dear|hey)\b.{0,30},$)/i;

/** A note's first whole sentence, or else its title with the fields that it opens with. */
export function summaryOf(markdown: string, title: string): string {
  const blocks = [...blocksOf(markdown.slice(0, SUMMARY_READ).replace(/ \(`http[^`]*`\)/g, ''))];
  const sentence = blocks
    .filter(({ text }) => !HEADER.test(text))
    .map(openingSentence)
    .find(Boolean);
  const fields = blocks
    .filter(({ text }) => /^\*\*(?!From|To|Cc|Bcc|Date)/.test(text) && HEADER.test(text))
    .map(({ text }) => plainText(text));
  return shortened(cleanText(sentence ?? [title, ...fields].join(' · ')), LONGEST_SUMMARY);
}
