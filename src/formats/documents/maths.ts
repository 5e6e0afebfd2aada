import { rawMarkdown } from '../html/to-markdown';
import { escapeHtml } from '../office/drawing';
import { child, type Xml } from '../office/xml';

/** A formula in HTML, for `placeMaths` to find. */
export const mathsHtml = (tex: string, isDisplayed = false): string =>
  `<span class="${isDisplayed ? 'tex tex-displayed' : 'tex'}">${escapeHtml(tex)}</span>`;

/** A space means nothing in TeX, and keeps a formula from being a link, a tag or HTML where it is not shown as one. */
export function mathsMarkdown(tex: string, isDisplayed: boolean): string {
  const inert = tex
    .replace(/\\[^]|[$`]/g, (found) => (found.length > 1 ? found : ' '))
    .replace(/<(?=[a-z/!?%])|\[(?=[[^])|\](?=[([:])|%(?=%)|#(?=\d*[^\s\d}])/gi, '$& ')
    .replace(/\s+/g, (space) => (isDisplayed && space.includes('\n') ? '\n' : ' '))
    .trim();
  if (inert === '') return '';
  return isDisplayed ? `$$\n${inert}\n$$` : `$${inert}${inert.endsWith('\\') ? ',' : ''}$`;
}

export function placeMaths(root: Element): void {
  for (const formula of root.querySelectorAll('span.tex')) {
    const isDisplayed = formula.classList.contains('tex-displayed') && !formula.closest('td,th,h1,h2,h3,h4,h5,h6');
    rawMarkdown(formula, mathsMarkdown(formula.textContent ?? '', isDisplayed));
  }
}

const wordsOf = (element: Xml): string => element.text + element.children.map(wordsOf).join('');
const literal = (text: string): string =>
  text
    .replace(/[\u2061-\u2064]/g, '')
    .replace(/[\\{}%#&_$]/g, (mark) => (mark === '\\' ? '\\backslash ' : `\\${mark}`));

/** MathML as TeX. Without its layout, a half would read as 12. */
export function texOf(element: Xml): string {
  const { name, attributes } = element;
  const source = child(element, 'annotation');
  if (source && /tex/i.test(source.attributes.encoding ?? '') && !/^text/.test(source.attributes.encoding ?? ''))
    return wordsOf(source);
  if (/^(?:annotation|mphantom)/.test(name)) return '';
  if (/^m(?:i|n|o|s|text)$/.test(name)) {
    const text = literal(wordsOf(element).trim());
    if (name === 'mtext' || name === 'ms') return `\\text{${literal(wordsOf(element))}}`;
    return name === 'mi' && text.length > 2 ? `\\mathrm{${text}}` : text;
  }
  const parts = element.children.filter((part) => part.name !== '#').map(texOf);
  const [a = '', b = '', c = ''] = parts;
  if (name === 'mfrac')
    return /^0\D*$/.test(attributes.linethickness ?? '') ? `{${a} \\atop ${b}}` : `\\frac{${a}}{${b}}`;
  if (name === 'msup') return `{${a}}^{${b}}`;
  if (name === 'msub') return `{${a}}_{${b}}`;
  if (name === 'msubsup' || name === 'munderover') return `{${a}}_{${b}}^{${c}}`;
  if (name === 'mover') return `\\overset{${b}}{${a}}`;
  if (name === 'munder') return `\\underset{${b}}{${a}}`;
  if (name === 'mroot') return `\\sqrt[${b}]{${a}}`;
  if (name === 'msqrt') return `\\sqrt{${parts.join(' ')}}`;
  if (name === 'mfenced') return literal(attributes.open ?? '(') + parts.join(', ') + literal(attributes.close ?? ')');
  if (name === 'mtable') return `\\begin{matrix}${parts.join(' \\\\ ')}\\end{matrix}`;
  return parts.filter((part) => part || name === 'mtr').join(name === 'mtr' ? ' & ' : ' ');
}
