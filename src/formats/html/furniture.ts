import { Readability } from '@mozilla/readability';
import { DOMParser } from 'linkedom';

const named = (words: string): RegExp => new RegExp(`(?:^|[\\s_-])(?:${words})(?:$|[\\s_-])`, 'i');
/** A name alone proves nothing: a restaurant has a menu, and a paper its related work. These must be mostly links. */
const MENUS = named(
  'share|sharing|sharedaddy|social|related|relatedposts|recommended|trending|popular|most-read|dropdown|menu|submenu|nav|navbar|navbox|navigation|breadcrumbs?|pagination|pager|sidebar|toolbar|editsection|catlinks|skip|jump-link|promo|footer',
);
/** These must be short. */
const NOTICES = named(
  'cookies?[_-](?:banner|notice|bar|consent|popup)|consent[_-](?:banner|popup)|newsletter[_-](?:signup|form|box)|advert|advertisement|adsbygoogle|ad-(?:slot|container|wrapper)',
);
const LONGEST_NOTICE = 600;
/** These must lie outside the article. */
const MARGINS = named('aside|header|footer|masthead|sidebar|widget|comments|respond|newsletter|subscribe|modal|popup');
const MENU_SWITCH = 'input[role=button],input[aria-haspopup],input[aria-controls],input[aria-expanded]';

/** With less prose than this, it is unclear whether the page is an article. */
const LEAST_ARTICLE = 500;
/** Readability works on a copy, and its time grows with each element's depth. Larger pages keep their margins. */
const MOST_SCORED = { elements: 20_000, nestedText: 20_000_000, squaredDepths: 10_000_000 };
const PLACE = 'data-seedbed-place';

/** In characters other than spaces. */
interface Size {
  text: number;
  /** What is neither in a link nor a heading or label for links. */
  prose: number;
  linked: number;
}

function sizesIn(root: Element): Map<Element, Size> {
  const sizes = new Map<Element, Size>();
  const measure = (element: Element): Size => {
    const size = { text: 0, prose: 0, linked: 0 };
    for (const node of element.childNodes) {
      const own = node.nodeType === node.TEXT_NODE ? (node.textContent ?? '').replace(/[\s|·•»›[\]]+/g, '').length : 0;
      const inner =
        node.nodeType === node.ELEMENT_NODE ? measure(node as Element) : { text: own, prose: own, linked: 0 };
      for (const kind of ['text', 'prose', 'linked'] as const) size[kind] += inner[kind];
    }
    const isLink = element.localName === 'a' && element.hasAttribute('href');
    if (isLink) size.linked = size.text;
    if (isLink || /^(?:h[2-6]|label)$/.test(element.localName)) size.prose = 0;
    sizes.set(element, size);
    return size;
  };
  measure(root);
  return sizes;
}

/** A section's id is often made from its heading, such as `header-files`, and then says nothing of its role. */
function namesOf(element: Element): string {
  const id = element.getAttribute('id') ?? '';
  const letters = (text?: string | null): string => (text ?? '').toLowerCase().replace(/\P{L}/gu, '');
  const isSlug = id !== '' && letters(element.querySelector('h1,h2,h3,h4')?.textContent) === letters(id);
  return `${element.localName} ${element.getAttribute('class') ?? ''} ${isSlug ? '' : id}`.replace(
    /([a-z])([A-Z])/g,
    '$1-$2',
  );
}

const isLinks = (size?: Size): boolean => !!size && size.linked > size.prose * 2;

/** Readability only points at the article. Its own copy lacks checkboxes, classes and tables that a note needs. */
function articleOf(content: Element, sizes: Map<Element, Size>): Element | undefined {
  const nestedText = [...sizes.values()].reduce((sum, { text }) => sum + text, 0);
  if (sizes.size > MOST_SCORED.elements || nestedText > MOST_SCORED.nestedText) return undefined;
  const page = new DOMParser().parseFromString(
    '<html><head></head><body></body></html>',
    'text/html',
  ) as unknown as Document;
  const originals: Element[] = [];
  let squaredDepths = 0;
  const copy = (from: Element, into: Element, depth: number): void => {
    squaredDepths += depth ** 2;
    for (const node of from.childNodes) {
      const element = node as Element;
      if (node.nodeType !== node.ELEMENT_NODE) into.append(node.textContent ?? '');
      else if (element.localName !== 'head') {
        const twin = into.appendChild(
          page.createElement(/^(?:html|body)$/.test(element.localName) ? 'div' : element.localName),
        );
        for (const name of ['class', 'id', 'href', 'role', 'style'])
          if (element.hasAttribute(name)) twin.setAttribute(name, element.getAttribute(name) ?? '');
        twin.setAttribute(PLACE, String(originals.push(element) - 1));
        copy(element, twin, depth + 1);
      }
    }
  };
  copy(content, page.body, 0);
  if (squaredDepths > MOST_SCORED.squaredDepths) return undefined;
  const found = new Readability(page, {
    charThreshold: 1,
    disableJSONLD: true,
    serializer: (node) => node as Element,
  }).parse();
  const kept = Array.from(
    found?.content?.querySelectorAll(`[${PLACE}]`) ?? [],
    (twin) => originals[Number(twin.getAttribute(PLACE))],
  );
  let article: Element | null | undefined = kept.at(0);
  for (const element of kept) while (article && !article.contains(element)) article = article.parentElement;
  const size = article && sizes.get(article);
  return article && size && size.prose >= LEAST_ARTICLE && !isLinks(size) ? article : undefined;
}

/** Of what lies around the article, the lists of links and the named margins. Other text stays, as it may belong. */
function marginsOf(content: Element): Element[] {
  const sizes = sizesIn(content);
  const article = (sizes.get(content)?.prose ?? 0) >= LEAST_ARTICLE ? articleOf(content, sizes) : undefined;
  if (!article) return [];
  const most = sizes.get(article)?.prose ?? 0;
  const within = (parent: Element): Element[] => {
    const isRunningText = [...parent.children].some((one) => one.matches('p,h2,h3,h4') && !isLinks(sizes.get(one)));
    return [...parent.children].flatMap((element) => {
      const size = sizes.get(element);
      if (element === article || !size?.text || element.matches('h1,h2,h3,h4,h5,h6,p,pre,ul,ol,dl,figure')) return [];
      if (element.contains(article) || element.querySelector('h1')) return within(element);
      if (size.prose < most && !isRunningText && MARGINS.test(namesOf(element))) return [element];
      // Links among paragraphs, in a table of data or under a heading beside the article are the author's.
      if (isRunningText || element.querySelector('th + th')) return [];
      if (parent === article.parentElement && element.querySelector('h2,h3')) return [];
      if (size.text < most && isLinks(size) && element.querySelectorAll('a').length > 2) return [element];
      return element.matches('div,section') ? within(element) : [];
    });
  };
  return within(content);
}

/** Removes the menus, notices and margins that a page does not mark as such. Whether there were any. */
export function removeFurniture(content: Element): boolean {
  const switches = [...content.querySelectorAll(MENU_SWITCH)];
  const sizes = sizesIn(content);
  const prose = sizes.get(content)?.prose ?? 0;
  const furniture = [...sizes].flatMap(([element, size]) => {
    // A page of nothing but links is its links.
    if (size.text === 0 || size.prose * 2 >= prose || element.matches('h1,h2,h3,h4,h5,h6,li,p a,h1 *')) return [];
    const names = namesOf(element);
    const isFurniture = NOTICES.test(names) ? size.text <= LONGEST_NOTICE : MENUS.test(names) && isLinks(size);
    return isFurniture && !element.querySelector('h1') ? [element] : [];
  });
  for (const element of [...switches, ...furniture]) element.remove();
  const margins = marginsOf(content);
  for (const element of margins) element.remove();
  return furniture.length + margins.length > 0;
}
