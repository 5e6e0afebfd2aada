// The Markdown that Notion's API gives is a dialect: a block a line, tabs for nesting, and tags for what Markdown lacks.

/** Markdown for what a page only names by an address. Undefined where nothing more is known. */
export type Lookup = (kind: 'user' | 'page' | 'file' | 'block', address: string, label: string) => string | undefined;

const LIST_ITEM = /^(?:[-*]|\d+\.) /;
const BLOCK_TAG = /^<(\/?)([a-z][\w-]*)((?: [^<>]*?)?)(\/?)>(.*)$/;
/** A picture has a line to itself, and its caption may hold links and code. */
const PICTURE = /^!\[(.*)\]\((\S+)\)(?: \{[^{}]*\})?$/;
const FILES: Record<string, string> = { file: 'File', pdf: 'PDF', video: 'Video', audio: 'Audio', image: 'Picture' };
/** They hold blocks, and add nothing of their own. */
const WRAPPERS =
  /^(?:details|columns?|tabs|breadcrumb|synced_block(?:_reference)?|meeting-notes|colgroup|col|empty-block|table_of_contents)$/;
const SECTIONS: Record<string, string> = { summary: 'Summary', notes: 'Notes', transcript: 'Transcript' };

const attribute = (attributes: string, name: string): string =>
  (new RegExp(`\\b${name}="([^"]*)"`).exec(attributes)?.[1] ?? '').replaceAll('&amp;', '&');

/** A link preview has both its own block's address, and that of what it shows. */
const addressIn = (attributes: string): string =>
  ['src', 'source', 'url']
    .map((name) => attribute(attributes, name).replace(/^\{\{|\}\}$/g, ''))
    .find((address) => address.includes('://')) ?? '';

const linked = (label: string, address: string): string =>
  /^https?:/.test(address) ? `[${label}](<${address.replace(/[<>\s]/g, encodeURIComponent)}>)` : label;

const fileAs = (kind: string, address: string, label: string, look: Lookup): string =>
  look('file', address, label) ?? `*${[FILES[kind], label].filter(Boolean).join(': ')}*`;

function tagAs(name: string, attributes: string, label: string, look: Lookup): string {
  const address = addressIn(attributes);
  if (name === 'mention-user') return `@${label.replace(/^@/, '') || (look('user', address, '') ?? 'someone')}`;
  if (name === 'mention-date') {
    const moment = (end: string): string =>
      `${attribute(attributes, end)} ${attribute(attributes, `${end}Time`)}`.trim();
    return ['start', 'end'].map(moment).filter(Boolean).join(' → ');
  }
  if (/^(?:embed|bookmark|link-preview)$/.test(name)) return linked(label, address);
  return linked(label || (look('page', address, '') ?? 'A page'), address);
}

const WITH_ADDRESS =
  /\\<|<(mention-[a-z-]+|page|database|embed|bookmark|link-preview)((?: [^<>]{0,3000}?)?)(?:\/>|>((?:\\.|[^<\\]|<\/?span[^<>]*>){0,1000})<\/\1>)/g;

function inlineText(text: string, look: Lookup): string {
  const rewritten = (piece: string): string =>
    piece
      .replace(
        /\\[<![]|!\[((?:\\.|[^\\\]]){0,500})\]\(((?:[^()\s]|\([^()\s]{0,200}\)){0,5000})\)|\[\^https?:[^\]\s]*\]/g,
        (found, caption: string, address: string) =>
          found[0] === '\\' ? found : found[0] === '!' ? fileAs('image', address, caption, look) : '',
      )
      .replace(/\]\(\/(?=[\w-]*[\da-f]{32})/g, '](https://www.notion.so/')
      // Before a link it would make a picture.
      .replace(/!(?=<mention-|<link-preview)/g, '\\!')
      .replace(WITH_ADDRESS, (found, name: string | undefined, attributes: string, label: string = '') =>
        name ? tagAs(name, attributes, label, look) : found,
      )
      .replace(/\\<|<\/?(?:mention-[a-z-]+|span|page|database|summary|details)(?: [^<>]*)?>/g, (found) =>
        found[0] === '<' ? '' : found,
      );
  return (
    text
      .replace(/ ?\{(?:\w+="[^"]*" ?)+\}$/, '')
      // Code in a title would part a tag from its end.
      .replace(WITH_ADDRESS, (tag) => tag.replace(/\\.|`/g, (found) => (found === '`' ? '' : found)))
      .split(/(\\.|\$`[^`]+`\$|`[^`]+`)/)
      .reduce<string[]>(
        (pieces, piece, at) => {
          // Code and maths are literal. An escape stays with the text around it.
          if (at % 2 === 1 && piece[0] !== '\\')
            pieces.push(piece[0] === '$' ? `$${piece.slice(2, -2).trim()}$` : piece, '');
          else pieces[pieces.length - 1] += piece;
          return pieces;
        },
        [''],
      )
      .map((piece, at) => (at % 2 === 1 ? piece : rewritten(piece)))
      .join('')
  );
}

/** An embed's label can hold no link, so such a caption goes below it. */
function pictureOf(caption: string, address: string, look: Lookup): string[] {
  const text = inlineText(caption, look);
  return text.includes('](') ? [fileAs('image', address, '', look), text] : [fileAs('image', address, text, look)];
}

function tableOf(html: string, look: Lookup): string[] {
  const rows = html
    .split(/<tr(?: [^<>]*)?>/)
    .slice(1)
    .map((row) =>
      row
        .split(/<td(?: [^<>]*)?>/)
        .slice(1)
        .map((cell) =>
          inlineText(cell.split('</td>')[0].trim().replace(/\s+/g, ' '), look).replace(/\\.|\|/g, (found) =>
            found === '|' ? '\\|' : found,
          ),
        ),
    );
  if (rows.length === 0) return [];
  // Few people mark a table's first row as its headings, though it mostly is.
  const isSideways = html.includes('header-column="true"') && !html.includes('header-row="true"');
  const header = isSideways ? rows[0].map(() => '') : rows.shift()!;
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
export function fromNotionMarkdown(markdown: string, look: Lookup = () => undefined): string {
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
    const picture = PICTURE.exec(line);
    writer.at(calloutFence && line !== ':::' ? Math.max(depth, 1) : depth);
    if (fence) writer.write(upTo((each) => each === fence));
    else if (picture) writer.write(pictureOf(picture[1], picture[2], look));
    else if (tag === 'table')
      writer.write(
        tableOf((line.endsWith('</table>') ? [line] : upTo((each) => each.endsWith('</table>'))).join('\n'), look),
      );
    else if (line === ':::') calloutFence = false;
    else if ((tag === 'callout' && !closing) || line.startsWith(':::')) {
      calloutFence = tag === '';
      writer.write(['> [!note]']);
      writer.hold(depth, '> ');
      if (rest) writer.write([inlineText(rest.replace(/<\/callout>$/, ''), look)]);
    } else if (closing || WRAPPERS.test(tag)) {
      // What follows on its line is a block of its own.
      if (rest) lines[at--] = '\t'.repeat(depth) + rest;
    } else if (Object.hasOwn(SECTIONS, tag))
      writer.write([rest ? `**${inlineText(rest, look)}**` : `## ${SECTIONS[tag]}`]);
    else if (Object.hasOwn(FILES, tag))
      writer.write([fileAs(tag, addressIn(attributes), inlineText(rest.replace(/<\/\w+>$/, ''), look), look)]);
    else if (tag === 'tab') {
      const title = attribute(attributes, 'title') || rest.replace(/<\/tab>$/, '');
      if (title) writer.write([`**${inlineText(title, look)}**`]);
    } else if (tag === 'unknown') {
      const kind = attribute(attributes, 'alt').replace(/[^\w ]/g, '') || 'a block';
      writer.write([look('block', addressIn(attributes), kind) ?? `*Not available: ${kind}*`]);
    } else {
      const marker = LIST_ITEM.exec(line)?.[0];
      writer.write([inlineText(line, look)], marker !== undefined);
      if (marker || line.startsWith('> ')) writer.hold(depth, marker ? ' '.repeat(marker.length) : '> ');
    }
  }
  return writer.lines.join('\n').trim();
}
