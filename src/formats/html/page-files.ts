import { extensionOf } from '../../notes/paths';
import { bytesInBase64, bytesOf } from '../../text/bytes';
import { decodedAddress, isOutside } from '../addresses';
import type { Tools } from '../format';
import type { InputFile, StoredFile } from '../input-file';
import { linkTo } from '../links';
import { isTrackingPixel, withoutData } from './looks';
import { Pictures, embedWith, isShown, pictureKind } from './pictures';
import type { HtmlOptions } from './to-markdown';

export function neighbourAt(file: InputFile, address: string): StoredFile | undefined {
  const path = address.split(/[?#]/, 1)[0].replaceAll('\\', '/');
  if (path === '' || isOutside(path)) return undefined;
  return file.beside(decodedAddress(path)) ?? file.beside(address) ?? file.beside(`${decodedAddress(path)}/index.html`);
}

export function bytesInDataAddress(dataAddress: string): Uint8Array | undefined {
  const comma = dataAddress.indexOf(',');
  const content = decodedAddress(dataAddress.slice(comma + 1));
  if (!/;base64$/i.test(dataAddress.slice(0, comma))) return bytesOf(content);
  try {
    return bytesInBase64(content);
  } catch {
    return undefined;
  }
}

function absolute(address: string, base = 'https://localhost'): string {
  try {
    return new URL(address, base).href;
  } catch {
    return address;
  }
}

const sourceOf = (element: Element): string =>
  (element.getAttribute('src') ?? element.querySelector('source')?.getAttribute('src') ?? '').trim();

/** Points a page's pictures and links at the files beside it, or else at the site that it was saved from. */
export async function withFiles(content: Element, file: InputFile, tools: Tools, site?: string): Promise<HtmlOptions> {
  const pictures = new Pictures(file, tools);
  const embeds = new Map<Element, string>();
  const remote = (address: string): string =>
    address.startsWith('//') || (site && address && !isOutside(address) && !address.startsWith('#'))
      ? absolute(address, site)
      : address;

  async function embed(src: string, alt: string): Promise<string | undefined> {
    const inline = /^data:image\/([a-z]+)/i.exec(src);
    const stored = inline ? undefined : neighbourAt(file, src);
    if (stored && isShown(extensionOf(stored.path))) return embedWith(stored.path, alt);
    // Browsers save pictures without an extension, and Obsidian needs one.
    const head = await stored?.read({ start: 0, end: Math.min(stored.size, 512) }).catch(() => undefined);
    if (stored && !(head && pictureKind(head))) return linkTo(stored.path, alt || decodedAddress(src));
    const bytes = inline ? bytesInDataAddress(src) : await stored?.read();
    return bytes && pictures.embed(src, bytes, alt, inline?.[1].toLowerCase() ?? '');
  }

  for (const element of content.querySelectorAll('img,audio,video,embed,iframe')) {
    if (isTrackingPixel(element)) continue;
    const src = sourceOf(element);
    const markdown = await embed(src, withoutData(element.getAttribute('alt') ?? ''));
    if (markdown) embeds.set(element, markdown);
    else element.setAttribute('src', remote(src));
  }
  for (const anchor of content.querySelectorAll('a[href]')) {
    const href = anchor.getAttribute('href')?.trim() ?? '';
    // The sign beside a heading that links to it.
    if (/^[¶#§]$/.test(anchor.textContent?.trim() ?? '') && href.includes('#')) anchor.remove();
    else if (!neighbourAt(file, href)) anchor.setAttribute('href', remote(href));
  }
  return {
    image: (_src, _alt, element) => embeds.get(element),
    link: (href, label) => {
      const stored = neighbourAt(file, href);
      return stored && linkTo(stored.path, label);
    },
  };
}
