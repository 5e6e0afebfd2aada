import { child, children, type Xml } from './xml';

const OPERATORS = new Map(Object.entries({ '∑': 'sum', '∏': 'prod', '∫': 'int', '∬': 'iint', '∮': 'oint' }));
const ACCENTS = new Map(
  Object.entries({ '\u0303': 'tilde', '\u0305': 'bar', '\u0307': 'dot', '\u0308': 'ddot', '\u20d7': 'vec' }),
);
const SPELT = new Map(
  Object.entries({
    '\\': 'backslash',
    '<': 'lt',
    '>': 'gt',
    '|': 'vert',
    '[': 'lbrack',
    ']': 'rbrack',
    '^': 'wedge',
    '~': 'sim',
  }),
);

export const literal = (text: string): string =>
  text
    .replace(/[\s`]+/g, ' ')
    .replace(/[\\<>|[\]^~{}$%#_&]/g, (mark) => (SPELT.has(mark) ? `\\${SPELT.get(mark)} ` : `\\${mark}`));

/** An Office equation as LaTeX. A structure that is not known here gives its characters in order. */
export function latexOf(element: Xml | undefined): string {
  if (!element) return '';
  const part = (name: string): string => `{${latexOf(child(element, name))}}`;
  const setting = (name: string): string | undefined => child(element, `${element.name}Pr`, name)?.attributes[':val'];
  const each = (parent: Xml, name: string, between: string): string =>
    children(parent, name).map(latexOf).join(between);
  switch (element.name) {
    case 't':
      return literal(element.text);
    case 'del':
      return '';
    case 'f':
      return setting('type') === 'noBar'
        ? `{${part('num')}\\atop${part('den')}}`
        : `\\frac${part('num')}${part('den')}`;
    case 'sSup':
      return `${part('e')}^${part('sup')}`;
    case 'sSub':
      return `${part('e')}_${part('sub')}`;
    case 'sSubSup':
      return `${part('e')}_${part('sub')}^${part('sup')}`;
    case 'sPre':
      return `{}_${part('sub')}^${part('sup')}${part('e')}`;
    case 'rad':
      return `\\sqrt${part('deg') === '{}' ? '' : `[${part('deg')}]`}${part('e')}`;
    case 'nary': {
      const sign = setting('chr') ?? '∫';
      return `${OPERATORS.has(sign) ? `\\${OPERATORS.get(sign)}` : literal(sign)}_${part('sub')}^${part('sup')}${part('e')}`;
    }
    case 'd': {
      const inner = each(element, 'e', literal(setting('sepChr') ?? '|'));
      return literal(setting('begChr') ?? '(') + inner + literal(setting('endChr') ?? ')');
    }
    case 'fName':
      return `\\mathrm{${element.children.map(latexOf).join('')}}\\,`;
    case 'acc':
      return `\\${ACCENTS.get(setting('chr') ?? '') ?? 'hat'}${part('e')}`;
    case 'bar':
      return `\\${setting('pos') === 'top' ? 'overline' : 'underline'}${part('e')}`;
    case 'limLow':
      return `\\underset${part('lim')}${part('e')}`;
    case 'limUpp':
      return `\\overset${part('lim')}${part('e')}`;
    case 'mr':
      return each(element, 'e', ' & ');
    case 'm':
    case 'eqArr':
      return `\\begin{matrix}${each(element, element.name === 'm' ? 'mr' : 'e', ' \\\\ ')}\\end{matrix}`;
    default:
      return element.children.map(latexOf).join('');
  }
}
