import { tagSet } from './parse';
import { MARKS, type Mark } from './runs';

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
  return [...marks];
}
