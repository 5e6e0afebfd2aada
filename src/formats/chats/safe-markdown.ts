import { codeRegions, mapRegions, type CodeRegion } from '../../notes/code-regions';
import { escapeActive, partedFromAddresses } from '../../notes/escape';
import { withPlainEndings } from '../../text/line-endings';

const WEB_TARGET = String.raw`\]\((?:https?:\/\/|mailto:)(?:[^\s<>()[\]\\%]|%(?!%)|\([\w%.,-]{0,200}\)){1,2000}(?: "[\p{L}\p{N} .,:'-]{0,200}")?\)`;
const LABEL = String.raw`\[[^[\]\n]{0,300}`;

/** What `escapeActive` would spoil, or would miss. Every repeat is bounded, so a long line takes linear time. */
const SPECIAL = new RegExp(
  [
    String.raw`(?<block>\n[ \t]{0,12})(?:\\\[|\$\$)(?<display>(?:(?!\\\[|\$\$|\n\n)[^\x60]){1,4000}?)(?:\\\]|\$\$)(?=[ \t]*(?:\n|$))`,
    String.raw`\\\((?<formula>(?:(?!\\\()[^\n\x60$]){1,500}?)\\\)`,
    String.raw`(?<heading>\n {0,3}#{1,6})(?= )`,
    String.raw`(?<picture>!(?=${LABEL}${WEB_TARGET})(?:\[(?=\]))?)`,
    String.raw`(?<bracket>\[(?=${LABEL}${WEB_TARGET})|!\[+|\\\[\[+)`,
    String.raw`(?<lineBreak><br ?\/?>)`,
    String.raw`\\[!-/:-@[-\x60{-~]|${WEB_TARGET}|<https?:\/\/[^\s<>[\]]{1,2000}>`,
  ].join('|'),
  'gu',
);

/** A space means nothing in TeX, and keeps a formula harmless even where it is not shown as one. */
const spaced = (tex: string): string => tex.replace(/<(?=[a-z/!?])|\[(?=[[^])|\](?=[([:])|%(?=%)|#(?=\S)/gi, '$& ');

function rewritten(match: RegExpExecArray): string {
  const { block, display, formula, heading, picture, bracket, lineBreak } = match.groups ?? {};
  if (display) return `${block}$$${spaced(display)}$$`;
  if (formula) return `$${spaced(formula.trim())}$`;
  // Turns are second-level headings, and a turn's own belong below them.
  if (heading) return heading.replace(/#+/, (marks) => '#'.repeat(Math.min(Math.max(marks.length + 1, 3), 6)));
  // The space parts the link from a `!` or `[` before it.
  if (picture)
    return (/[![]/.test(match.input[match.index - 1] ?? '') ? ' ' : '') + (picture === '!' ? '' : '[Picture');
  if (bracket) return bracket.replace(/\\?\[/g, '\\[');
  const isInTable = (): boolean => match.input.slice(Math.max(match.index - 200, 0), match.index + 200).includes('|');
  return lineBreak && !isInTable() ? `\\${lineBreak}` : match[0];
}

function safeText(text: string): string {
  let result = '';
  let done = 0;
  for (const match of text.matchAll(SPECIAL)) {
    result += escapeActive(text.slice(done, match.index)) + rewritten(match);
    done = match.index + match[0].length;
  }
  return partedFromAddresses(result + escapeActive(text.slice(done)));
}

const FENCE_OPENING = /^([^`~\n]*)(`+|~+)/;

/** Code that is indented less than its fence would end a list item, and the closing fence would then open another. */
function aligned(fence: string): string {
  const before = FENCE_OPENING.exec(fence)?.[1] ?? '';
  const indent = before.replace(/\S/g, ' ');
  const [opening, ...lines] = fence.split('\n');
  const fits = (line: string): boolean => line.trim() === '' || line.startsWith(indent);
  if (before.includes('>') || lines.every(fits)) return fence;
  const closing = indent + (lines.pop() ?? '').trim();
  return [opening, ...(lines.every(fits) ? lines : lines.map((line) => indent + line)), closing].join('\n');
}

function safeCode(code: string, kind: CodeRegion['kind']): string {
  if (kind === 'fence') return aligned(code);
  // A line that opens a quote or HTML ends the paragraph, so backticks on either side of it enclose no code.
  return kind === 'inline' && /\n[ \t]*[<>]/.test(code) ? safeText(code.replace(/\\?`/g, '\\`')) : code;
}

function withFenceClosed(markdown: string): string {
  const last = codeRegions(`${markdown}\n\n.`).at(-1);
  if (last?.kind !== 'fence' || last.end <= markdown.length) return markdown;
  const [, before = '', marks = ''] = FENCE_OPENING.exec(markdown.slice(last.start)) ?? [];
  return `${markdown}\n${before.replace(/\S/g, ' ')}${marks}`;
}

/** A turn of a chat keeps its formatting, code, maths and web links, and gains no wikilink, tag, HTML or remote image. */
export function safeMarkdown(markdown: string): string {
  const closed = withFenceClosed(`\n${withPlainEndings(markdown).trimEnd()}`);
  return mapRegions(closed, safeText, safeCode).replace(/^\n+/, '');
}
