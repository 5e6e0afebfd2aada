export type Script = 'sup' | 'sub';

const PLAIN = '0123456789+-−=()n';
const SMALL = { sup: '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ⁿ', sub: '₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₙ' };

/** Raised or lowered text for a place that has no markup, such as code or a cell, where 10³ must not become 103. */
export function plainScript(text: string, script: Script, before = ''): string {
  const bare = text.trim();
  const isPower = /^\p{L}$/u.test(bare) && /\d$/.test(before.slice(-1));
  if (!isPower && !/^[-+−]?[\w.,/+−-]{0,20}\d\w?$/.test(bare)) return text;
  const small = Array.from(bare, (character) => SMALL[script].charAt(PLAIN.indexOf(character)));
  return text.replace(bare, () => (small.every(Boolean) ? small.join('') : `${script === 'sup' ? '^' : '_'}(${bare})`));
}

/** Google Docs and others raise text by a class. Reads the simplest rules of a page's own style sheets. */
export function applyScriptClasses(root: Element, html: string): void {
  const placed = new Map<string, string>();
  for (const { index, 1: place } of html.matchAll(/vertical-align: ?(super|sub)\b/g)) {
    const before = html.slice(Math.max(index - 400, 0), index);
    const open = before.lastIndexOf('{');
    if (open <= before.lastIndexOf('}')) continue;
    for (const selector of before.slice(0, open).split(/[{}>]/).at(-1)?.split(',') ?? []) {
      const name = /^(?:span)?\.([\w-]+)$/.exec(selector.trim())?.[1];
      if (name) placed.set(name, place);
    }
  }
  for (const element of placed.size > 0 ? root.querySelectorAll('[class]') : []) {
    const place = [...element.classList].map((name) => placed.get(name)).find(Boolean);
    if (place) element.setAttribute('style', `${element.getAttribute('style') ?? ''};vertical-align:${place}`);
  }
}
