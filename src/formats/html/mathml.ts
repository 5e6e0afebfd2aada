import { literal } from '../office/equation';

const signs = (pairs: string): Map<string, string> =>
  new Map(pairs.split(' ').map((pair) => [pair[0], `\\${pair.slice(1)}`]));

const OPERATORS = signs('∑sum ∏prod ∫int ∬iint ∮oint ⋃bigcup ⋂bigcap');
const OVER = signs('^hat ˆhat ~tilde ˜tilde ¯overline ‾overline ―overline →vec \u20d7vec ˙dot ¨ddot ⏞overbrace');
const UNDER = signs('_underline ¯underline ―underline ⏟underbrace');
const STYLES = new Map(Object.entries({ bold: 'mathbf', 'double-struck': 'mathbb', script: 'mathcal' }));
const FUNCTION = /^(?:(?:arc)?(?:sin|cos|tan)|sinh|cosh|tanh|log|ln|exp|lim|max|min|det|gcd|sup|inf)$/;
/** KaTeX, MathJax and Wikipedia put a drawing of the formula beside its MathML. */
const DRAWN = /(?:^|\s)(?:katex|MathJax(?:_CHTML|_SVG)?|mwe-math-element)(?:\s|$)/;

const nameOf = (element: Element): string => element.localName.replace(/^.*:/, '');
const isOneSign = (latex: string): boolean => /^(?:[^\\{}]|\\[a-z]+ ?)$/i.test(latex);
const grouped = (latex = ''): string => (/^[a-z\d]$/i.test(latex) ? latex : `{${latex}}`);
const base = (latex = ''): string => (isOneSign(latex) || /^[\d.]+$/.test(latex) ? latex : `{${latex}}`);

function token(element: Element): string {
  const text = (element.textContent ?? '').replace(/[\u2061-\u2063]/g, '').trim();
  if (FUNCTION.test(text)) return `\\${text} `;
  const style = STYLES.get(element.getAttribute('mathvariant') ?? '');
  if (style || /^\p{L}{2,}$/u.test(text)) return `\\${style ?? 'mathrm'}{${literal(text)}}`;
  return OPERATORS.has(text) ? `${OPERATORS.get(text)} ` : literal(text);
}

/** LaTeX ignores spaces, so two numbers side by side would read as one. */
const inRow = (parts: string[]): string =>
  parts.map((part, at) => (/^\d/.test(part) && /\d$/.test(parts[at - 1] ?? '') ? `\\,${part}` : part)).join('');

function stacked(element: Element, [main, mark]: string[], side: 'over' | 'under'): string {
  const accent = (side === 'over' ? OVER : UNDER).get(element.children[1]?.textContent?.trim() ?? '');
  if (accent) return `${accent}{${main}}`;
  if (/^\\[a-z]+ $/.test(main)) return `${main.trim()}${side === 'over' ? '^' : '_'}${grouped(mark)}`;
  return `\\${side}set{${mark ?? ''}}{${main ?? ''}}`;
}

function multiscripts(element: Element, parts: string[]): string {
  const split = [...element.children].findIndex((one) => nameOf(one) === 'mprescripts');
  const pairs = (some: string[]): string => some.map((part, at) => (at % 2 ? `^{${part}}` : `{}_{${part}}`)).join('');
  if (split < 0) return base(parts[0]) + pairs(parts.slice(1));
  return pairs(parts.slice(split + 1)) + base(parts[0]) + pairs(parts.slice(1, split));
}

/** A structure that is not known here gives its parts in order. */
function latexOf(element: Element): string {
  const name = nameOf(element);
  if (/^m[ino]$/.test(name)) return token(element);
  if (/^(?:annotation|mphantom)/.test(name)) return '';
  const parts = Array.from(element.children, latexOf);
  const [first = '', second = '', third = ''] = parts;
  if (/^m(?:frac|su[bp]|root|over|under)$/.test(name) && parts.length > 2) return inRow(parts);
  switch (name) {
    case 'mtext':
    case 'ms':
      // Commands do not work inside text, so signs stand between its pieces.
      return (element.textContent ?? '').replace(/([^\\<>|[\]^~{}$%#_&`]+)|[^]/g, (found, words?: string) =>
        words ? `\\text{${literal(words)}}` : literal(found),
      );
    case 'mspace':
      return '\\,';
    case 'mfrac':
      return /^0(?:[a-z]*)$/.test(element.getAttribute('linethickness') ?? '')
        ? `{${first}\\atop ${second}}`
        : `\\frac{${first}}{${second}}`;
    case 'msup':
      return `${base(first)}^${grouped(second)}`;
    case 'msub':
      return `${base(first)}_${grouped(second)}`;
    case 'msubsup':
    case 'munderover':
      return `${base(first).trim()}_${grouped(second)}^${grouped(third)}`;
    case 'mover':
      return stacked(element, parts, 'over');
    case 'munder':
      return stacked(element, parts, 'under');
    case 'mmultiscripts':
      return multiscripts(element, parts);
    case 'msqrt':
      return `\\sqrt{${inRow(parts)}}`;
    case 'mroot':
      return `\\sqrt[${second}]{${first}}`;
    case 'mfenced': {
      const sign = (attribute: string, usual: string): string => literal(element.getAttribute(attribute) ?? usual);
      const between = literal((element.getAttribute('separators') ?? ',').trim().charAt(0)) || '\\,';
      return sign('open', '(') + parts.join(between) + sign('close', ')');
    }
    case 'mtr':
    case 'mlabeledtr':
      return parts.join(' & ');
    case 'mtable':
      return `\\begin{matrix}${parts.join(' \\\\ ')}\\end{matrix}`;
    case 'maction':
      return first;
    default:
      return parts.length > 0 ? inRow(parts) : literal(element.textContent?.trim() ?? '');
  }
}

const INERT = new Map(Object.entries({ '<': '\\lt ', '>': '\\gt ', $: '\\$', '`': ' ', '[': '[ ' }));

/** The author's own LaTeX, on one line, with nothing that would end the formula or act outside it. */
function statedLatex(math: Element): string {
  const stated = [...math.querySelectorAll('[encoding]')].find((one) =>
    /tex$/i.test(one.getAttribute('encoding') ?? ''),
  );
  return (stated?.textContent ?? '')
    .replace(/\\[^<>`[]|%.*|[<>$`]|\[(?=\[)/g, (found) => INERT.get(found) ?? (found[0] === '%' ? '' : found))
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^\{\\(?:display|text)style (.*)\}$/, '$1');
}

/** MathJax 2 keeps a formula's LaTeX in a script after its drawing. Puts MathML that states it in place of both. */
export function loadScriptedFormulas(root: Element): void {
  for (const script of root.querySelectorAll('script[type^="math/tex"]')) {
    while (/^MathJax/.test(script.previousElementSibling?.getAttribute('class') ?? ''))
      script.previousElementSibling?.remove();
    const [math, stated] = ['math', 'annotation'].map((name) => root.ownerDocument.createElement(name));
    if (script.getAttribute('type')?.includes('display')) math.setAttribute('display', 'block');
    stated.setAttribute('encoding', 'TeX');
    stated.textContent = script.textContent;
    math.append(stated);
    script.replaceWith(math);
  }
}

/** The formula that an element is, if it is one. */
export function formulaIn(element: Element): { latex: string; display: boolean } | undefined {
  const isDrawn = element.localName === 'mjx-container' || DRAWN.test(element.getAttribute('class') ?? '');
  const math = isDrawn ? element.querySelector('math') : element;
  if (!math || !/^(?:\w+:)?math$/.test(math.localName)) return undefined;
  // A last backslash would escape the closing dollar sign.
  const latex = (statedLatex(math) || latexOf(math)).trim().replace(/\\$/, '\\ {}');
  return { latex, display: math.getAttribute('display') === 'block' };
}
