import { escapeText } from '../../notes/escape';
import { withPlainEndings } from '../../text/line-endings';
import { inline, keepIndent, quoted } from '../plain-lines';
import { fenced, webLink } from './markup';

/** What the ids in a message stand for. */
export interface Names {
  user(id: string): string | undefined;
  /** Markdown for a mention of a channel. */
  channel(id: string, label: string | undefined): string;
  /** Markdown for a message's file, if it has come too. */
  file?(ts: string, at: number): string | undefined;
}

const ANGLED = /<([^<>|\n]+)(?:\|([^<>\n]*))?>/g;
const STYLES = new Map([
  ['*', '**'],
  ['_', '*'],
  ['~', '~~'],
]);
/** Code, an angled link or mention, or a styled span with the character before it. */
const INLINE =
  /`([^`\n]+)`|<([^<>|\n]+)(?:\|([^<>\n]*))?>|(^|[\s(["'])([*_~])(?![\s*]\5|\s|\5)((?:<[^<>\n]*>|`[^`\n]*`|(?!\5)[^\n<`]){1,1000})\5(?![\p{L}\p{N}])/gu;

/** The addresses of files in an export carry a key that opens them to anyone. */
const withoutTokens = (text: string): string =>
  text.replace(/(?:\?|&(?:amp;)?)(?:(?:t|token)=xox[a-z]|pub_secret=)[\w.%-]*/g, '');

const decoded = (text: string): string => text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');

/** What Slack shows for `<target|label>`, as plain text. */
function shown(target: string, label: string | undefined, names: Names): string {
  if (target.startsWith('@')) return `@${names.user(target.slice(1)) ?? label ?? target.slice(1)}`;
  if (target.startsWith('#')) return `#${label || target.slice(1)}`;
  if (target.startsWith('!')) return decoded(label ?? `@${target.slice(1).replace(/^subteam\^.*/, 'group')}`);
  return decoded(label || target);
}

const asCode = (text: string, names: Names): string =>
  text
    .split(/(<[^<>\n]+>)/)
    .map((piece, at) => {
      if (at % 2 === 0) return decoded(piece);
      const [target, label] = piece.slice(1, -1).split('|');
      return shown(target, label, names);
    })
    .join('');

function angled(target: string, label: string | undefined, names: Names): string {
  if (target.startsWith('#')) return names.channel(target.slice(1), label);
  const text = shown(target, label, names);
  return /^[@!]/.test(target) ? inline(text) : webLink(decoded(target), text);
}

/** Text is escaped piece by piece, and a lone `$` or `~` could pair with one in another piece. */
const piece = (text: string): string =>
  escapeText(decoded(text)).replace(/\\.|https?:\/\/\S+|[$~]/g, (found) => (found.length > 1 ? found : `\\${found}`));

/** So that its last character does not join the markup that follows. */
const sealed = (markdown: string): string =>
  markdown.replace(/\\.|[![\]<#]$/g, (found) => (found.length > 1 ? found : `\\${found}`));

function spans(line: string, names: Names): string {
  let result = '';
  let done = 0;
  for (const match of line.matchAll(INLINE)) {
    const [whole, code, target, label, before = '', mark, styled] = match;
    result += sealed(piece(line.slice(done, match.index) + before));
    if (code) result += `${result.endsWith('`') ? ' ' : ''}\`${asCode(code, names).replaceAll('`', "'")}\``;
    else if (target) result += angled(target, label, names);
    else if (/\s$/.test(styled)) result += `\\${mark}${spans(styled, names)}\\${mark}`;
    else result += `${STYLES.get(mark)}${spans(styled, names)}${STYLES.get(mark)}`;
    done = match.index + whole.length;
  }
  return result + piece(line.slice(done));
}

function prose(text: string, names: Names): string {
  let previous = '';
  let allQuoted = false;
  const lines = text.split('\n').map((written) => {
    const [lead, quote, indent = '', bullet] = /^((?:&gt;){3} ?|&gt; ?)?(?:( *)([•◦▪-]\ufe0e?) +(?=\S))?/.exec(
      written,
    ) ?? [''];
    allQuoted ||= quote?.startsWith('&gt;&gt;') ?? false;
    const line = spans(keepIndent(written.slice(lead.length).trimEnd()), names);
    const kind = quote || allQuoted ? 'quote' : bullet ? 'list' : '';
    const item = bullet ? `${indent && previous === kind ? '  ' : ''}- ${line}` : line;
    // Without an empty line, what follows a quote or a list would continue it.
    const gap = previous && previous !== kind && line ? '\n' : '';
    previous = kind;
    return gap + (kind === 'quote' ? quoted(item) : item);
  });
  return lines.join('\n').trim();
}

/** Slack's own markup as Markdown. What it does not treat as markup stays text. */
export function mrkdwnAsMarkdown(text: string, names: Names): string {
  const pieces = withPlainEndings(withoutTokens(text)).split('```');
  if (pieces.length % 2 === 0) pieces.push(pieces.splice(-2).join('```'));
  return pieces
    .map((part, at) => (at % 2 === 1 ? fenced(asCode(part, names)) : prose(part.replace(/^ +/, ''), names)))
    .filter(Boolean)
    .join('\n\n');
}

/** A message's words without its mentions and addresses. */
export const wordsInMrkdwn = (text: string): string =>
  decoded(
    withoutTokens(text).replace(ANGLED, (_, target: string, label = '') =>
      /^[@#!]/.test(target) ? '' : String(label),
    ),
  );
