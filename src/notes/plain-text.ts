import { decodeHTMLStrict } from 'entities/decode';

const DESTINATION = String.raw`\((?:[^()]|\([^()]{0,200}\)){0,600}\)`;
const IMAGE = String.raw`!\[[^[\]]{0,300}\]${DESTINATION}`;

/** Every repeat has a limit, so a long line of unclosed marks stays linear. */
const INLINE = new RegExp(
  [
    // Commands, comments, embeds, footnotes, block ids and what is struck out go whole.
    String.raw`<\\?%.{0,600}?(?:%>|$)|<!--.{0,600}?(?:-->|$)|%%.{0,600}?(?:%%|$)|\x60\$?=[^\x60]{1,600}\x60`,
    String.raw`!\[\[[^[\]]{0,300}\]\]|${IMAGE}|\[\^[^[\]]{1,60}\]|\^\[[^[\]]{1,300}\]| \^[\w-]{1,40}$|~~[^~]{1,600}~~`,
    String.raw`\\(?<escaped>[!-/:-@[-\x60{-~])`,
    String.raw`(?<ticks>\x60{1,3})(?<code>[^\x60].{0,300}?)\k<ticks>`,
    String.raw`\[\[(?<wiki>[^[\]]{1,300})\]\]`,
    String.raw`\[(?<label>(?:${IMAGE}|[^[\]]){0,300})\](?:${DESTINATION}|\[[^[\]^]{0,60}\])`,
    String.raw`<(?<address>https?:[^\s<>]{1,600}|[\w.+-]{1,64}@[\w.-]{1,100})>|(?<bare>https?://[^\s<>]+)`,
    String.raw`(?<gap><br ?/?>)|</?[a-zA-Z][\w-]{0,30}(?:\s[^<>]{0,600})?/?>`,
    String.raw`(?<entity>&#?[a-zA-Z\d]{2,8};)`,
    String.raw`(?<mark>\*{1,3}|==)(?<stressed>[^\s*=](?:.{0,300}?[^\s\\])??)\k<mark>`,
    String.raw`\b(?<bar>_{1,2})(?<slanted>[^\s_].{0,300}?)\k<bar>\b`,
  ].join('|'),
  'g',
);
const TAG = /(^|\s)#(\p{L}[\p{L}\p{N}_/-]*)/gu;
const LAST_TAGS = /(?:(?:^|\s)#\p{L}[\p{L}\p{N}_/-]{0,60}){1,20}$/u;

function wikilinkText(inside: string): string {
  const bar = inside.indexOf('|');
  if (bar >= 0) return inside.slice(bar + 1);
  const [target, heading = ''] = inside.split('#');
  return target.slice(target.lastIndexOf('/') + 1) || heading;
}

function textFor(parts: Record<string, string | undefined>): string {
  const { wiki, entity } = parts;
  const inner = parts.label ?? parts.stressed ?? parts.slanted;
  if (inner !== undefined) return withoutMarks(inner);
  if (wiki) return wikilinkText(wiki);
  if (entity) return decodeHTMLStrict(entity).replace('\u00a0', ' ');
  return parts.escaped ?? parts.code ?? parts.address ?? parts.bare ?? (parts.gap ? ' ' : '');
}

function withoutMarks(markdown: string): string {
  if (!/[\\`*_~=<[&%^]/.test(markdown)) return markdown;
  return markdown.replace(INLINE, (...match: unknown[]) => textFor(match.at(-1) as Record<string, string>));
}

/** One line of Markdown as a reader sees it. The result is text, to be escaped before it goes into a note. */
export function plainText(markdown: string): string {
  const untagged = markdown.includes('#') ? markdown.replace(LAST_TAGS, '').replace(TAG, '$1$2') : markdown;
  // Dataview would read `key:: value` as a property of the note that quotes it.
  return withoutMarks(untagged)
    .replace(/::+ /g, ': ')
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .replace(/ ([.,])(?= |$)/g, '$1')
    .trim();
}
