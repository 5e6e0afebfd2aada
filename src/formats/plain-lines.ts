import { escapeText } from '../notes/escape';

/** Parsers give up on quotes nested much deeper. */
const DEEPEST_QUOTE = 20;

/** Indented Markdown is code, in which an escape would show. No-break spaces keep the look. */
export const keepIndent = (line: string): string =>
  line.replace(/^[ \t]+(?=\S)/, (indent) => indent.replaceAll('\t', '    ').replaceAll(' ', '\u00a0'));

export const quoted = (markdown: string, depth = 1): string =>
  markdown
    .split('\n')
    .map((line) => ('> '.repeat(depth) + line).trimEnd())
    .join('\n');

/** Text from a header or a name, on one line. */
export const inline = (text: string): string => escapeText(text.replace(/\s+/g, ' ').trim());

function paragraphs(lines: string[]): string {
  const text = lines
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .replace(/^\n+|\n+$/g, '');
  return escapeText(text).replace(/^\u00a0{0,3}\\?[-*•] +(?=[\p{L}\p{N}\p{Sc}/("'])/gmu, '- ');
}

/** A plain mail as Markdown. Its quotes and bullets become real ones, and all else stays text. */
export function plainAsMarkdown(text: string): string {
  const runs: { depth: number; lines: string[] }[] = [];
  for (const line of text.split(/\r\n?|\n/)) {
    const marks = /^(?:> ?)*/.exec(line.slice(0, DEEPEST_QUOTE * 2))?.[0] ?? '';
    const depth = marks.replaceAll(' ', '').length;
    if (runs.at(-1)?.depth !== depth) runs.push({ depth, lines: [] });
    runs[runs.length - 1].lines.push(keepIndent(line.slice(marks.length).trimEnd()));
  }
  // Without an empty line between them, a reply would continue the quote above it.
  return runs
    .map(({ depth, lines }) => ({ depth, markdown: paragraphs(lines) }))
    .filter(({ markdown }) => markdown !== '')
    .map(({ depth, markdown }, at, all) => {
      const gap = at === 0 ? '' : `\n${quoted('', Math.min(depth, all[at - 1].depth))}\n`;
      return gap + quoted(markdown, depth);
    })
    .join('');
}

/** Takes out a terminal's colour codes. */
export const withoutColours = (text: string): string => text.replace(/[^\P{Cc}\t\n]\[[\d;]+m/gu, '');
