import { styleOf } from './looks';

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

export function roman(number: number): string {
  if (number < 1 || number > 3999) return String(number);
  const [sign, value] = ROMAN.find(([, worth]) => worth <= number) ?? ['i', 1];
  return sign + (number > value ? roman(number - value) : '');
}

const letters = (number: number): string =>
  (number > 26 ? letters(Math.floor((number - 1) / 26)) : '') + String.fromCharCode(97 + ((number - 1) % 26));

const TYPES = new Map(
  Object.entries({
    'lower-alpha': 'a',
    'lower-latin': 'a',
    'upper-alpha': 'A',
    'upper-latin': 'A',
    'lower-roman': 'i',
    'upper-roman': 'I',
  }),
);

function inType(number: number, type: string): string {
  const small = /^a$/i.test(type) && number > 0 ? letters(number) : /^i$/i.test(type) ? roman(number) : String(number);
  return /[AI]/.test(type) ? small.toUpperCase() : small;
}

/** On an item, for a format that works out its own numbers: `1.2`, `(a)`. */
export const LABEL = 'data-seedbed-label';

/** What stands before each item of a numbered list. */
export function labelsOf(list: Element, items: Element[]): string[] {
  const stated = (element: Element, name: string): number | undefined => {
    const number = parseInt(element.getAttribute(name) ?? '');
    return Math.abs(number) < 1e8 ? number : undefined;
  };
  const step = list.hasAttribute('reversed') ? -1 : 1;
  const type = TYPES.get(styleOf(list, 'list-style-type')) ?? list.getAttribute('type') ?? '1';
  let number = (stated(list, 'start') ?? (step < 0 ? items.length : 1)) - step;
  return items.map((item) => {
    number = stated(item, 'value') ?? number + step;
    return item.getAttribute(LABEL) ?? (list.localName === 'ol' ? `${inType(number, type)}.` : '');
  });
}

/** Markdown shows only whole numbers, and counts up from the first whatever the others say. */
export const countsUp = (labels: string[]): boolean =>
  labels.every((label, at) => /^(?:0|[1-9]\d{0,7})[.)]?$/.test(label) && parseInt(label) === parseInt(labels[0]) + at);
