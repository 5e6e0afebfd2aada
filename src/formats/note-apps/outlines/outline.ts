/** A block of an outline, as Markdown. */
export interface Item {
  depth: number;
  markdown: string;
  anchor?: string;
  numbered?: boolean;
}

/** Parsers give up on lists nested much deeper. */
const DEEPEST_LIST = 30;

/** Behind a fence, a table, a formula or a rule, an anchor would become part of it. */
function anchored(markdown: string, anchor?: string): string {
  if (!anchor) return markdown;
  const last = markdown.slice(markdown.lastIndexOf('\n') + 1);
  const gap = /^\s*\|/.test(last) ? '\n\n' : /^\s*(?:```|~~~|\$\$|---)/.test(last) ? '\n' : ' ';
  return `${markdown}${gap}^${anchor}`;
}

/** Nested lists, indented with tabs as Obsidian's own are. */
export function outlineOf(items: Item[]): string {
  const counts: number[] = [];
  const isFilled = ({ markdown, anchor, depth }: Item, at: number): boolean =>
    markdown !== '' || anchor !== undefined || (items[at + 1]?.depth ?? 0) > depth;
  const lines = items.filter(isFilled).map(({ depth, markdown, anchor, numbered }) => {
    counts.length = depth + 1;
    counts[depth] = numbered ? (counts[depth] ?? 0) + 1 : 0;
    const indent = '\t'.repeat(Math.min(depth, DEEPEST_LIST));
    const marker = numbered ? `${counts[depth]}. ` : '- ';
    const text = anchored(markdown, anchor).replace(/\n(?=.)/g, `\n${indent}${' '.repeat(marker.length)}`);
    return `${indent}${marker}${text}\n`;
  });
  return lines.join('');
}
