// The Markdown that Notion's API gives is a dialect: a block a line, tabs for nesting, and tags for what Markdown lacks.

const LIST_ITEM = /^(?:[-*]|\d+\.) /;
const BLOCK_TAG = /^<(\/?)([a-z][\w-]*)((?: [^<>]*?)?)(\/?)>(.*)$/;
const FILES: Record<string, string> = { file: 'File', pdf: 'PDF', video: 'Video', audio: 'Audio', image: 'Picture' };
/** They hold blocks, and add nothing of their own. */
const WRAPPERS =
  /^(?:details|columns?|synced_block(?:_reference)?|meeting-notes|colgroup|col|empty-block|table_of_contents)$/;
const SECTIONS: Record<string, string> = { summary: 'Summary', notes: 'Notes', transcript: 'Transcript' };

const attribute = (attributes: string, name: string): string =>
  new RegExp(`\\b${name}="([^"]*)"`).exec(attributes)?.[1] ?? '';

function inlineText(text: string): string {
  const rewritten = (piece: string): string =>
    piece
      .replace(/\\[<![]|!\[((?:\\.|[^\\\]]){0,500})\]\([^()\s]*\)|\[\^https?:[^\]\s]*\]/g, (found, caption?: string) =>
        // The address of a picture is signed, and must not be kept.
        found[0] === '\\' ? found : found[0] === '!' ? `*Picture${caption ? `: ${caption}` : ''}*` : '',
      )
      .replace(
        /\\<|<(\/?)(mention-[a-z-]+|span|page|database|summary)((?: [^<>]*)?)>/g,
        (found, closing, name?: string, attributes = '') => {
          if (!name) return found;
          const dates = ['start', 'end'].map((each) => attribute(String(attributes), each)).filter(Boolean);
          return closing ? '' : name === 'mention-date' ? dates.join(' → ') : name === 'mention-user' ? '@' : '';
        },
      );
  return text
    .replace(/ ?\{(?:\w+="[^"]*" ?)+\}$/, '')
    .split(/(\\.|`[^`]+`)/)
    .reduce<string[]>(
      (pieces, piece, at) => {
        // Code is literal. An escape stays with the text around it.
        if (at % 2 === 1 && piece[0] === '`') pieces.push(piece, '');
        else pieces[pieces.length - 1] += piece;
        return pieces;
      },
      [''],
    )
    .map((piece, at) => (at % 2 === 1 ? piece : rewritten(piece)))
    .join('');
}

function tableOf(html: string): string[] {
  const rows = html
    .split(/<tr(?: [^<>]*)?>/)
    .slice(1)
    .map((row) =>
      Array.from(row.matchAll(/<td(?: [^<>]*)?>([^]*?)<\/td>/g), ([, cell]) =>
        inlineText(cell.trim().replace(/\s*\n\s*/g, ' ')).replace(/\\.|\|/g, (found) =>
          found === '|' ? '\\|' : found,
        ),
      ),
    );
  if (rows.length === 0) return [];
  const header = /header-row="true"/.test(html) ? rows.shift()! : rows[0].map(() => '');
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
}

class Writer {
  readonly lines: string[] = [];
  /** What holds the block at hand: how deep each began, and what it puts before a line. */
  private holders: { depth: number; prefix: string }[] = [];
  private wasItem = false;

  at(depth: number): void {
    this.holders = this.holders.filter((holder) => holder.depth < depth);
  }

  hold(depth: number, prefix: string): void {
    this.holders.push({ depth, prefix });
  }

  write(block: string[], isItem = false): void {
    const prefix = this.holders.map((holder) => holder.prefix).join('');
    const previous = this.lines.at(-1);
    if (previous !== undefined && !(isItem && this.wasItem) && !previous.endsWith('[!note]'))
      this.lines.push(prefix.trimEnd());
    this.lines.push(...block.map((line) => prefix + line));
    this.wasItem = isItem;
  }
}

/** As Obsidian's Markdown. A tag that it does not know stays, for the caller to make inert. */
export function fromNotionMarkdown(markdown: string): string {
  const writer = new Writer();
  const lines = markdown.split(/\r?\n/);
  let calloutFence = false;
  for (let at = 0; at < lines.length; at++) {
    const depth = lines[at].search(/[^\t]/);
    const line = lines[at].trim();
    if (line === '') continue;
    /** This line and those after it, up to the one that ends the block. */
    const upTo = (ends: (line: string) => boolean): string[] => {
      const start = at;
      while (at + 1 < lines.length && !ends(lines[++at].trim()));
      return lines.slice(start, at + 1).map((each) => each.replace(new RegExp(`^\\t{0,${depth}}`), ''));
    };
    const [, closing, tag = '', attributes = '', , rest = ''] = BLOCK_TAG.exec(line) ?? [];
    const fence = /^(?:`{3,}(?=[^`]*$)|\$\$$)/.exec(line)?.[0];
    writer.at(calloutFence && line !== ':::' ? Math.max(depth, 1) : depth);
    if (fence) writer.write(upTo((each) => each === fence));
    else if (tag === 'table')
      writer.write(
        tableOf((line.endsWith('</table>') ? [line] : upTo((each) => each.endsWith('</table>'))).join('\n')),
      );
    else if (line === ':::') calloutFence = false;
    else if ((tag === 'callout' && !closing) || line.startsWith(':::')) {
      calloutFence = tag === '';
      writer.write(['> [!note]']);
      writer.hold(depth, '> ');
      if (rest) writer.write([inlineText(rest.replace(/<\/callout>$/, ''))]);
    } else if (closing || WRAPPERS.test(tag)) continue;
    else if (Object.hasOwn(SECTIONS, tag)) writer.write([rest ? `**${inlineText(rest)}**` : `## ${SECTIONS[tag]}`]);
    else if (Object.hasOwn(FILES, tag))
      writer.write([`*${[FILES[tag], inlineText(rest.replace(/<\/\w+>$/, ''))].filter(Boolean).join(': ')}*`]);
    else if (tag === 'unknown')
      writer.write([`*Not available: ${attribute(attributes, 'alt').replace(/[^\w ]/g, '') || 'a block'}*`]);
    else {
      const marker = LIST_ITEM.exec(line)?.[0];
      writer.write([inlineText(line)], marker !== undefined);
      if (marker || line.startsWith('> ')) writer.hold(depth, marker ? ' '.repeat(marker.length) : '> ');
    }
  }
  return writer.lines.join('\n').trim();
}
