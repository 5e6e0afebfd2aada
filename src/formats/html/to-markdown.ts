import { destinationOf } from '../../notes/link-address';
import { withPlainEndings } from '../../text/line-endings';
import { Flow } from './flow';
import { LABEL, countsUp, labelsOf } from './list-numbers';
import { isTrackingPixel, isUnseen, marksIn, plainTextOf, scriptOf, styleOf, withoutData } from './looks';
import { formulaIn } from './mathml';
import { parseHtml, tagSet } from './parse';
import { MARKS, codeSpan, fenceFor, markdownOf, type Mark } from './runs';
import { plainScript } from './scripts';
import { gridOf, isHeaderRow, isLayout, partsOf, tableOf } from './table';

export interface HtmlOptions {
  /** Edits the parsed page first. The root stands above `<html>`. */
  prepare?(root: Element): void;
  /** Markdown for an image, or undefined for the default. */
  image?(src: string, alt: string, element: Element): string | undefined;
  /** Markdown for a link, or undefined for the default. The label is plain text. */
  link?(href: string, label: string, element: Element): string | undefined;
  /** With `link`, as for mail, no image is ever loaded and tracking pixels are dropped. */
  remoteImages?: 'show' | 'link';
  /** Unwraps tables that look as if they only arrange the page, as in mail. */
  layoutTables?: boolean;
}

/** Where a node stands. */
interface Place {
  options: HtmlOptions;
  flow: Flow;
  marks: Mark[];
  /** In a table cell, where Markdown has no blocks. */
  inCell?: boolean;
  keepsLines?: boolean;
  /** How many quotes and lists are around it. */
  depth: number;
}

/** Each level indents every line below it again. Deeper quotes and lists keep their text, at this level. */
const DEEPEST_INDENT = 20;

const LINES = tagSet('div center address dt dd li tr summary legend figcaption caption');
const PARAGRAPHS = tagSet('p article aside details dl fieldset figure footer form header main nav section');
const CODE = tagSet('code kbd samp tt');
const LISTS = tagSet('ul ol menu');
const MEDIA = tagSet('audio video iframe embed');

const replaced = new WeakMap<Element, string>();

/** For `prepare`: writes Markdown in place of an element, as a block if that is a `div` or the like or has lines. */
export function rawMarkdown(element: Element, markdown: string): void {
  replaced.set(element, markdown);
}

const isElement = (node: Node): node is Element => node.nodeType === node.ELEMENT_NODE;
const isLink = (mark: Mark): boolean => mark.open === '[';
const linkMark = (destination: string): Mark => ({ open: '[', close: `](${destination})` });
const oneLine = (text: string | null): string => (text ?? '').replace(/\s+/g, ' ').trim();
const indented = (markdown: string, indent: string): string => markdown.replace(/\n(?=.)/g, `\n${indent}`);

function writeChildren(element: Element, place: Place): void {
  for (let node = element.firstChild; node; node = node.nextSibling) write(node, place);
}

function flowOf(element: Element, place: Place): Flow {
  const flow = new Flow();
  writeChildren(element, { ...place, flow });
  return flow;
}

function codeIn(node: Node): string {
  if (!isElement(node)) return node.textContent ?? '';
  if (node.localName === 'br') return '\n';
  // Several listings in one block are tabs, or a line each.
  const isListing = node.localName === 'code' && node.nextSibling?.nodeName === 'CODE';
  const code = isUnseen(node) ? '' : Array.from(node.childNodes, codeIn).join('');
  const script = scriptOf(node);
  if (script) return plainScript(code, script, node.previousSibling?.textContent ?? '');
  return (isListing || LINES.has(node.localName) || node.localName === 'p') && !code.endsWith('\n')
    ? `${code}\n`
    : code;
}

function writeCodeBlock(element: Element, { flow, inCell }: Place): void {
  const code = withPlainEndings(codeIn(element))
    .replace(/\u00a0/g, ' ')
    .replace(/^\n+/, '')
    .trimEnd();
  if (code === '') return;
  if (inCell) return flow.block(code.replace(/.+/g, codeSpan));
  const classes = [element, element.querySelector('code'), element.parentElement].map((at) =>
    at?.getAttribute('class'),
  );
  const language = /\b(?:language|lang|highlight-source)-([\w+#-]+)/.exec(classes.join(' '))?.[1] ?? '';
  const fence = fenceFor(code, 3);
  flow.block(`${fence}${language}\n${code}\n${fence}`);
}

/** A number that Markdown cannot count stands as text: after a checkbox, and above a block. */
function labelled(item: string, label: string): string {
  const box = /^\[[ x]\] /.exec(item)?.[0] ?? '';
  const text = markdownOf([{ text: `${label} `, marks: [] }]).trimEnd();
  return box + text + (/^(?:#+ |[>|]|- |\d+\. |```|\$\$)/.test(item) ? '\n\n' : ' ') + item.slice(box.length);
}

function writeList(list: Element, place: Place): void {
  const items: Flow[] = [];
  const elements: Element[] = [];
  for (const node of list.childNodes) {
    if (isElement(node) && node.localName === 'li' && !replaced.has(node)) {
      if (isUnseen(node)) continue;
      items.push(flowOf(node, { ...place, marks: marksIn(node, place.marks) }));
      elements.push(node);
    }
    // What stands between items, as editors put a nested list, belongs to the item before.
    else write(node, { ...place, flow: items.at(-1) ?? place.flow });
  }
  const labels =
    list.localName === 'ol' || elements.some((item) => item.hasAttribute(LABEL)) ? labelsOf(list, elements) : [];
  const shown = items
    .map((item, at) => ({ text: item.finishItem(), label: labels.at(at) ?? '' }))
    .filter(({ text }) => text);
  const isCounted = countsUp(shown.map(({ label }) => label));
  const lines = shown.map(({ text, label }) => {
    const marker = isCounted ? `${parseInt(label)}. ` : '- ';
    const item = isCounted || !label ? text : labelled(text, label);
    return marker + indented(item, marker.length > 4 ? ' '.repeat(marker.length) : '\t');
  });
  place.flow.block(lines.join('\n'), 'list');
}

function writeTable(table: Element, place: Place): void {
  const { rows, strays } = partsOf(table);
  const { flow } = place;
  flow.endParagraph();
  if (isLayout(table, rows, place.options.layoutTables ?? false)) writeChildren(table, place);
  else {
    for (const stray of strays) write(stray, place);
    const grid = gridOf(rows, (cell) => {
      const inside = { ...place, flow: new Flow(), inCell: true };
      write(cell, inside);
      return inside.flow.finish();
    });
    flow.block(place.inCell ? grid.map((row) => row.join(' \\| ')).join('\n') : tableOf(grid, isHeaderRow(rows[0])));
  }
  flow.endParagraph();
}

function writeLink(element: Element, place: Place): void {
  const href = element.getAttribute('href')?.trim() ?? '';
  const destination = destinationOf(href);
  const label = oneLine(plainTextOf(element));
  const own = href ? place.options.link?.(href, label, element) : undefined;
  if (own === undefined && (destination === null || href.startsWith('#'))) return writeChildren(element, place);
  const isBare = label === destination && /^https?:\/\/[^*$]+$/.test(label) && !element.querySelector('img');
  if (own === undefined && !isBare) {
    const marks = [...place.marks.filter((mark) => !isLink(mark)), linkMark(destination ?? '')];
    return writeChildren(element, { ...place, marks });
  }
  for (const image of element.querySelectorAll('img')) write(image, place);
  writeSpaced(element, own ?? `<${label}>`, place);
}

/** Ready Markdown for an element, with the spaces that its text had around it. */
function writeSpaced(element: Element, markdown: string, { flow, marks }: Place): void {
  const text = element.textContent ?? '';
  if (/^\s/.test(text)) flow.text(' ', marks);
  flow.ready(markdown, marks);
  if (/\s/.test(text.slice(-1))) flow.text(' ', marks);
}

function writeImage(element: Element, { options, flow, marks }: Place): void {
  const isImage = element.localName === 'img';
  const src = (element.getAttribute('src') ?? element.querySelector('source')?.getAttribute('src') ?? '').trim();
  const alt = withoutData(oneLine(element.getAttribute('alt') ?? element.getAttribute('title')));
  const own = options.image?.(src, alt, element);
  const unlinked = marks.filter((mark) => !isLink(mark));
  const link = marks.find(isLink);
  if (own !== undefined) {
    flow.ready(own, unlinked);
    // An embed cannot stand inside a link.
    if (own && link && !oneLine(element.closest('a')?.textContent ?? '')) flow.text(' Link', marks);
    return;
  }
  if (isTrackingPixel(element)) return;
  const destination = /^cid:/i.test(src) ? null : destinationOf(src.replace(/^\/\//, 'https://'));
  if (destination === null) flow.text(alt, marks);
  else if (isImage && options.remoteImages !== 'link') {
    flow.ready(`!${markdownOf([{ text: alt, marks: [linkMark(destination)] }]) || `[](${destination})`}`, marks);
  } else flow.text(alt || (isImage ? 'Image' : 'Embedded content'), link ? marks : [...marks, linkMark(destination)]);
}

function writeCheckbox(element: Element, { flow, inCell }: Place): void {
  if (element.getAttribute('type')?.toLowerCase() !== 'checkbox') return;
  const checked = element.hasAttribute('checked') && element.getAttribute('checked') !== 'false';
  if (flow.atLineStart && !inCell) flow.ready(checked ? '- [x] ' : '- [ ] ', []);
  else flow.text(checked ? '☑ ' : '☐ ', []);
}

function writeHeading(element: Element, place: Place): void {
  const flow = flowOf(element, place.inCell ? { ...place, marks: [...place.marks, MARKS.bold] } : place);
  const markdown = flow.finish();
  // An unclosed heading holds the rest of the page.
  const [first, ...rest] = markdown.split('\n\n');
  if (place.inCell || !flow.opensWithText) return place.flow.block(markdown);
  const text = first
    .replace(/\n/g, ' ')
    .replace(/^\*\*([^*]+)\*\*$/, '$1')
    .replace(/(^| )(#+)$/, '$1\\$2');
  place.flow.block([`${'#'.repeat(Number(element.localName[1]))} ${text}`, ...rest].join('\n\n'));
}

function writeFormula({ latex, display }: { latex: string; display: boolean }, { flow, inCell }: Place): void {
  if (latex && display && !inCell) flow.block(`$$\n${latex}\n$$`);
  else flow.ready(latex && `$${latex}$`, []);
}

function writeElement(element: Element, place: Place): void {
  const name = element.localName;
  const { flow } = place;
  const formula = formulaIn(element);
  if (formula) writeFormula(formula, place);
  else if (name === 'br') flow.lineBreak();
  else if (name === 'hr') flow.block(place.inCell ? '' : '***');
  else if (name === 'a') writeLink(element, place);
  else if (name === 'img' || MEDIA.has(name)) writeImage(element, place);
  else if (name === 'input') writeCheckbox(element, place);
  else if (name === 'table') writeTable(element, place);
  else if (name === 'pre' || styleOf(element, '--en-codeblock') || styleOf(element, '-en-codeblock'))
    writeCodeBlock(element, place);
  else if (LISTS.has(name) && place.depth < DEEPEST_INDENT) writeList(element, { ...place, depth: place.depth + 1 });
  else if (/^h[1-6]$/.test(name)) writeHeading(element, place);
  else if (CODE.has(name) && !element.querySelector('a')) {
    const code = oneLine(codeIn(element));
    if (element.querySelector('br,div,pre')) writeCodeBlock(element, place);
    else writeSpaced(element, code && codeSpan(code), place);
  } else if (name === 'blockquote' && !place.inCell && place.depth < DEEPEST_INDENT) {
    const quoted = flowOf(element, { ...place, depth: place.depth + 1 }).finish();
    flow.block(quoted && quoted.replace(/^(.?)/gm, (first) => (first ? `> ${first}` : '>')));
  } else writeContainer(element, place);
}

function isBlankLine(node: Node | null): boolean {
  if (!node || isElement(node))
    return node !== null && node.firstChild === node.lastChild && isBlankLine(node.firstChild);
  return node.textContent?.trim() === '' && node.textContent.includes('\u00a0');
}

function writeContainer(element: Element, place: Place): void {
  const name = element.localName;
  const { flow, marks } = place;
  // Outlook writes each line as a paragraph with no margin, and a blank line as one that holds a space.
  const isLine = LINES.has(name) || (place.options.layoutTables && element.getAttribute('class') === 'MsoNormal');
  const edge = (): void => {
    if (isLine) flow.endLine();
    else if (PARAGRAPHS.has(name) || name === 'blockquote') flow.endParagraph();
    else if (name === 'td' || name === 'th' || name === 'button') flow.text(' ', []);
    else if (name === 'q') flow.text('"', marks);
  };
  edge();
  writeChildren(element, name === 'dt' || name === 'summary' ? { ...place, marks: [...marks, MARKS.bold] } : place);
  if (isLine && flow.atLineStart && isBlankLine(element)) flow.endParagraph();
  edge();
}

function write(node: Node, place: Place): void {
  const { flow, marks } = place;
  if (!isElement(node)) {
    const text = node.nodeType === node.TEXT_NODE ? (node.textContent ?? '') : '';
    return (place.keepsLines ? text.split('\n') : [text]).forEach((line, at) => {
      if (at > 0) flow.lineBreak();
      flow.text(line, marks);
    });
  }
  const markdown = replaced.get(node);
  if (markdown !== undefined) {
    const isBlock =
      markdown.includes('\n') || /^(?:div|p|pre|table|figure|aside|blockquote|[uo]l|h\d)$/.test(node.localName);
    return isBlock ? flow.block(markdown.trim()) : flow.ready(markdown, marks);
  }
  if (isUnseen(node)) return;
  const keepsLines = place.keepsLines || styleOf(node, 'white-space').startsWith('pre');
  writeElement(node, { ...place, marks: marksIn(node, marks), keepsLines });
}

/** The content of an element that is parsed already. It has no final line break. */
export function elementToMarkdown(root: Element, options: HtmlOptions = {}): string {
  options.prepare?.(root);
  return flowOf(root, { options, flow: new Flow(), marks: [], depth: 0 }).finish();
}

export const htmlToMarkdown = (html: string, options: HtmlOptions = {}): string =>
  elementToMarkdown(parseHtml(html), options);
