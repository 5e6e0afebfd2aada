import { dateIn } from '../../text/dates';
import { authorIn } from '../documents/stated';
import { articleIn } from './linked-data';
import { plainTextOf } from './looks';

const SURROUNDINGS = 'nav,[role=navigation],[role=banner],[role=contentinfo],[role=search],dialog,button,[hidden]';
/** An article with less of the page's text than this is a teaser or one comment among many. */
const LEAST_SHARE = 0.3;

const AUTHOR_TAGS = ['author', 'citation_author', 'dc.creator', 'article:author'];
const DATE_TAGS = ['article:published_time', 'date', 'citation_publication_date', 'citation_date', 'dc.date'];

const lineOf = (text: string | null | undefined): string => (text ?? '').replace(/\s+/g, ' ').trim();
const lengthOf = (element: Element): number => lineOf(element.textContent).length;

function only(parent: Element, selector: string): Element | undefined {
  const found = parent.querySelectorAll(selector);
  return found.length === 1 ? found[0] : undefined;
}

/** Strips the page to what it is about, where its markup says which part that is. */
export function mainContent(root: Element): Element {
  for (const element of root.querySelectorAll('script,noscript,style,template,svg,title')) element.remove();
  const whole = lengthOf(root);
  for (const element of root.querySelectorAll(SURROUNDINGS)) {
    // A page of nothing but links, a question that opens its answer, and a hidden answer are content.
    const isContent = element.matches('button[aria-expanded],[hidden][aria-labelledby],[hidden=until-found]');
    if (!isContent && lengthOf(element) < whole * 0.9) element.remove();
  }
  const marked = only(root, 'main,[role=main]');
  const main = marked && lengthOf(marked) > 0 ? marked : root;
  const article = only(main, 'article');
  const content = article && lengthOf(article) > lengthOf(main) * (main === root ? LEAST_SHARE : 0.8) ? article : main;
  const heading = only(root, 'h1');
  if (heading && !content.contains(heading) && !heading.querySelector('a,img')) content.prepend(heading);
  return content;
}

export interface About {
  title: string;
  /** Where it was saved from. */
  address?: string;
  author?: string;
  date?: string;
}

/** What a page says about itself. Ask before `mainContent`. */
export function aboutPage(root: Element, html: string): About {
  const metas = [...root.querySelectorAll('meta')];
  const all = (name: string): string[] =>
    metas
      .filter((one) => (one.getAttribute('property') ?? one.getAttribute('name'))?.toLowerCase() === name)
      .map((one) => lineOf(one.getAttribute('content')));
  const meta = (name: string): string => all(name).at(0) ?? '';
  const article = articleIn(html);
  const stated = lineOf([...root.querySelectorAll('title')].find((one) => !one.closest('svg'))?.textContent);
  const title = /^(?:untitled(?: document| page)?|document|new page \d*|index|home)$/i.test(stated) ? '' : stated;
  const first = root.querySelector('main h1,article h1') ?? root.querySelector('h1');
  const heading = lineOf(first && plainTextOf(first)).replace(/ ?[¶#]$/, '');
  // A title often ends with the site's name, which the heading leaves out.
  const bare = [meta('og:title'), heading].find(
    (other) => other && title.startsWith(other) && /^ [|·•–—:-]/.test(title.slice(other.length)),
  );
  const address = [
    /<!-- saved from url=\(\d+\)(\S+)/.exec(html.slice(0, 2000))?.[1],
    root.querySelector('link[rel=canonical]')?.getAttribute('href'),
    meta('og:url'),
    root.querySelector('base')?.getAttribute('href'),
  ].find((one) => /^https?:\/\/\S+$/.test(one ?? ''));
  return {
    title: bare ?? (title || (heading.length <= 200 ? heading : '')),
    address: address ?? undefined,
    author: [...AUTHOR_TAGS.map(all), article.authors].map((names) => authorIn(names, all('generator'))).find(Boolean),
    date: [...DATE_TAGS.map(meta), article.published].map(dateIn).find(Boolean) ?? undefined,
  };
}
