import { tagSet } from './parse';
import { MARKS, type Mark } from './runs';
import { plainScript, type Script } from './scripts';

const UNSEEN = tagSet('head title script style template svg canvas select datalist xml rp annotation noembed noframes');

const MARKED = new Map<string, Mark>(
  Object.entries({
    'b strong': MARKS.bold,
    'i em cite dfn var': MARKS.italic,
    's del strike': MARKS.struck,
    mark: MARKS.highlight,
    sub: MARKS.sub,
    sup: MARKS.sup,
  }).flatMap(([names, mark]) => names.split(' ').map((name): [string, Mark] => [name, mark])),
);

/** A property of its inline style, in lower case. */
export function styleOf(element: Element, property: string): string {
  const declarations = element.getAttribute('style')?.toLowerCase().split(';') ?? [];
  const found = declarations.find((declaration) => declaration.split(':', 1)[0].trim() === property);
  return found?.slice(found.indexOf(':') + 1).trim() ?? '';
}

export const isUnseen = (element: Element): boolean =>
  UNSEEN.has(element.localName) || styleOf(element, 'display').startsWith('none');

export function isTrackingPixel(image: Element): boolean {
  return ['width', 'height'].some((side) =>
    /^[0-2](?:px)?$/.test(styleOf(image, side) || (image.getAttribute(side) ?? '')),
  );
}

/** Whether it is raised or lowered, by its tag or its style. */
export function scriptOf(element: Element): Script | undefined {
  const name = element.localName;
  if (name === 'sup' || name === 'sub') return name;
  const place = /^(?:span|font|a|small|[bi])$/.test(name) ? styleOf(element, 'vertical-align') : '';
  return place.startsWith('super') ? 'sup' : place.startsWith('sub') ? 'sub' : undefined;
}

/** Its text for a place that has no markup, such as a title or a label. */
export function plainTextOf(node: Node): string {
  if (node.nodeType !== node.ELEMENT_NODE) return node.textContent ?? '';
  const [text, script] = [Array.from(node.childNodes, plainTextOf).join(''), scriptOf(node as Element)];
  return script ? plainScript(text, script, node.previousSibling?.textContent ?? '') : text;
}

/** Some editors give a pasted picture its own data as a description. */
export const withoutData = (label: string): string => label.replace(/data:[\w.+-]+\/[\w.+-]+[;,]\S*/gi, '').trim();

/** The marks of its content, given those around it. Editors set them by style, and Google Docs undoes a `<b>` so. */
export function marksIn(element: Element, around: Mark[]): Mark[] {
  const byTag = MARKED.get(element.localName);
  if (!byTag && !element.hasAttribute('style')) return around;
  const marks = new Set(byTag ? [...around, byTag] : around);
  const weight = styleOf(element, 'font-weight');
  if (/^(?:bold|[6-9]00)/.test(weight)) marks.add(MARKS.bold);
  else if (weight) marks.delete(MARKS.bold);
  if (styleOf(element, 'font-style').startsWith('italic')) marks.add(MARKS.italic);
  if (element.getAttribute('style')?.includes('line-through')) marks.add(MARKS.struck);
  if (styleOf(element, '--en-highlight') || styleOf(element, '-evernote-highlight')) marks.add(MARKS.highlight);
  const script = scriptOf(element);
  if (script) marks.add(MARKS[script]);
  return [...marks];
}
