import { Problem } from '../../model/problem';
import { wordingOf } from '../../text/quotes';
import { counted, singleLine } from '../../text/wording';
import { Footnotes } from '../documents/footnotes';
import { JoinedPages } from '../documents/joined-pages';
import { authorIn, isTitle } from '../documents/stated';
import type { Draft, Tools } from '../format';
import { parseHtml } from '../html/parse';
import type { InputFile } from '../input-file';
import { OfficeContent } from '../office/content';
import { escapeHtml } from '../office/drawing';
import { officeParts } from '../office/package';
import { textOfPart, type Parts } from '../office/xml';
import { decodedAddress, isOutside, partAt } from '../addresses';
import { looksIn, prepareChapter } from './chapter';
import { takeNotes } from './notes';

const NEVER_SHOWN = /\.(?:ttf|otf|woff2?|mp[34]|m4[av]|ogg|webm|js)$/i;

/** A part's elements by name, whatever their prefix. Books are often not well-formed, so they are read as HTML is. */
function elementsOf(parts: Parts, name: string): (wanted: string) => Element[] {
  const all = Array.from(parseHtml(textOfPart(parts, name) ?? '').querySelectorAll('*'));
  return (wanted) => all.filter(({ localName }) => localName.replace(/^.*:/, '') === wanted);
}

function propertiesOf(named: (name: string) => Element[], stem: string): Draft['properties'] {
  const texts = (all: Element[]): string[] => all.map(({ textContent }) => singleLine(textContent ?? ''));
  const [title] = texts(named('title')).filter((each) => /^\d+$/.test(each) || isTitle(each));
  const author = authorIn(texts(named('creator').filter((one) => (one.getAttribute('opf:role') ?? 'aut') === 'aut')));
  return { ...(title && wordingOf(title) !== wordingOf(stem) && { title }), ...(author && { author }) };
}

/** The whole book, with its chapters in reading order. */
export async function bookNote(file: InputFile, tools: Tools): Promise<Draft> {
  const packed = file.startsWith('PK') ? officeParts(await file.bytes(), (name) => !NEVER_SHOWN.test(name)) : [];
  const parts: Parts = new Map(Array.from(packed, ([name, bytes]) => [name.normalize('NFC'), bytes]));
  const stated = partAt(
    '',
    elementsOf(parts, 'META-INF/container.xml')('rootfile')[0]?.getAttribute('full-path') ?? '',
  );
  const main = parts.has(stated) ? stated : [...parts.keys()].find((name) => name.endsWith('.opf'));
  if (!main) throw new Problem('It is damaged, or is not an EPUB book.');
  const named = elementsOf(parts, main);
  const items = new Map(named('item').map((item) => [item.getAttribute('id'), item]));
  const chapters = new Map(
    named('itemref').map((reference) => {
      const item = items.get(reference.getAttribute('idref'));
      return [item ? partAt(main, item.getAttribute('href') ?? '') : '', item];
    }),
  );
  // Fonts are often scrambled in a book that is not locked.
  const scrambled = elementsOf(parts, 'META-INF/encryption.xml')('cipherreference');
  if (scrambled.some((each) => chapters.has(partAt('', each.getAttribute('uri') ?? ''))))
    throw new Problem('It is locked by its seller (DRM), so its text cannot be read.');

  const sheets = [...parts.keys()].filter((name) => name.endsWith('.css'));
  const looks = new Map(sheets.flatMap((name) => [...looksIn(textOfPart(parts, name) ?? '')]));
  const pages = new JoinedPages();
  const places = new Map<string, Element>();
  const links = new Map<Element, string>();
  let missing = 0;
  for (const [name, item] of chapters) {
    await tools.pause();
    if (/\bnav\b/.test(item?.getAttribute('properties') ?? '')) continue;
    const isPicture = item?.getAttribute('media-type')?.startsWith('image/');
    const html = isPicture ? `<img src="/${escapeHtml(encodeURIComponent(name))}">` : textOfPart(parts, name);
    if (html === undefined) missing++;
    const page = pages.add(html ?? '');
    prepareChapter(page, looks);
    for (const image of page.querySelectorAll('img'))
      image.setAttribute('src', partAt(name, image.getAttribute('src') ?? ''));
    for (const place of page.querySelectorAll('[id],a[name]'))
      places.set(`${name}#${place.id || place.getAttribute('name')}`, place);
    for (const link of page.querySelectorAll('a[href]')) {
      const href = link.getAttribute('href')?.trim() ?? '';
      if (isOutside(href)) continue;
      links.set(link, `${partAt(name, href)}#${decodedAddress(href.split('#')[1] ?? '')}`);
      link.setAttribute('href', '#');
    }
  }
  const content = new OfficeContent(parts, file, tools);
  for (const span of pages.root.querySelectorAll('span.equation')) span.removeAttribute('class');
  await content.place(pages.root);
  const footnotes = new Footnotes();
  takeNotes(new Map(Array.from(links, ([link, place]) => [link, places.get(place)])), footnotes);
  const lost =
    missing > 0 ? [`${counted(missing, 'chapter is', 'chapters are')} missing from the file, or damaged.`] : [];
  const markdown = footnotes.below(pages.root).replace('\n\n***\n\n[^1]: ', '\n\n[^1]: ');
  if (markdown === '' && missing > 0) throw new Problem('It is damaged: its chapters are missing.');
  return {
    title: file.stem,
    markdown,
    properties: propertiesOf(named, file.stem),
    remarks: [...lost, ...content.remarks],
  };
}
