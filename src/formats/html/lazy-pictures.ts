const LATE = [
  'data-src',
  'data-lazy-src',
  'data-original',
  'data-orig-src',
  'data-actualsrc',
  'data-lazy',
  'data-echo',
];
const SETS = ['data-srcset', 'data-lazy-srcset', 'srcset'];
const BLANK_NAME =
  /(?:^|[/_.-])(?:blank|spacer|placeholder|transparent|pixel|loading|lazy(?:load)?|gr[ae]y|1x1)[^/]{0,30}$/i;
/** A data address shorter than this holds a blank or a blur. */
const LEAST_PICTURE = 3000;

const isBlank = (src: string): boolean =>
  src.startsWith('data:') ? src.length < LEAST_PICTURE : /^(?:#|about:blank|)$/.test(src) || BLANK_NAME.test(src);

/** An address may hold commas, but no space. */
function largestIn(set: string | null): string {
  let best = { address: '', size: 0 };
  for (const [, address, size] of (set ?? '').matchAll(/([^\s,]\S*)(?:\s+([\d.]+)[wx])?/g)) {
    const found = { address: address.replace(/,$/, ''), size: Number(size ?? 1) };
    if (found.size > best.size && !address.startsWith('data:')) best = found;
  }
  return best.address;
}

/** A page that loads its pictures late holds a blank in `src`. Puts the picture there, before `noscript` is dropped. */
export function loadLatePictures(root: Element, isSaved: (address: string) => boolean): void {
  for (const image of root.querySelectorAll('img,audio,video,embed,iframe')) {
    const src = image.getAttribute('src')?.trim() ?? '';
    const blank = isBlank(src);
    if (!blank && (src.startsWith('data:') || isSaved(src))) continue;
    const picture = image.parentElement?.localName === 'picture' ? image.parentElement : undefined;
    const twin = [image.nextElementSibling, image.previousElementSibling, picture?.nextElementSibling]
      .find((other) => other?.localName === 'noscript')
      ?.querySelector('img');
    const sets = [image, picture?.firstElementChild].flatMap((one) =>
      SETS.map((name) => one?.getAttribute(name) ?? ''),
    );
    const offered = [
      ...LATE.map((name) => image.getAttribute(name)?.trim() ?? ''),
      ...(blank ? [...sets.map(largestIn), twin?.getAttribute('src') ?? ''] : []),
    ].filter((address) => /[./]/.test(address) && address !== src);
    const real = offered.find(isSaved) ?? offered.at(0);
    if (!real) continue;
    image.setAttribute('src', real);
    // The blank's size is not the picture's.
    if (blank) for (const side of ['width', 'height']) image.removeAttribute(side);
  }
}
