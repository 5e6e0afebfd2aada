import type { PagePicture, PagePictures } from '../../model/recogniser';
import { bytesOf } from '../../text/bytes';

/** In pixels to the point. Tesseract reads best near 300 to the inch, and more only takes longer. */
const SCALE = { least: 2, most: 300 / 72 };
const MOST_PIXELS = 25_000_000;
const WHITE = 255;

function greyAt({ width, bits, data }: PagePicture, x: number, y: number): number {
  if (bits === 1) return (data[y * Math.ceil(width / 8) + (x >> 3)] >> (7 - (x & 7))) & 1 ? WHITE : 0;
  const at = (y * width + x) * (bits / 8);
  const grey = (77 * data[at] + 151 * data[at + 1] + 28 * data[at + 2]) >> 8;
  return bits === 32 ? WHITE - ((WHITE - grey) * data[at + 3]) / WHITE : grey;
}

/** A scanner may save a page as strips, or as text over a background, so the darkest of its layers counts. */
function paint(picture: PagePicture, scale: number, pixels: Uint8Array, across: number): void {
  const [a, b, c, d, e, f] = picture.matrix.map((each) => each * scale);
  const area = a * d - b * c;
  const span = (origin: number, one: number, other: number, most: number): number[] => [
    Math.max(Math.floor(origin + Math.min(one, 0) + Math.min(other, 0)), 0),
    Math.min(Math.ceil(origin + Math.max(one, 0) + Math.max(other, 0)), most),
  ];
  const [[left, right], [top, bottom]] = [span(e, a, c, across), span(f, b, d, pixels.length / across)];
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const dx = x + 0.5 - e;
      const dy = y + 0.5 - f;
      const u = (d * dx - c * dy) / area;
      const v = 1 - (a * dy - b * dx) / area;
      if (!(u >= 0 && u < 1 && v >= 0 && v < 1)) continue;
      const grey = greyAt(picture, Math.floor(u * picture.width), Math.floor(v * picture.height));
      if (grey < pixels[y * across + x]) pixels[y * across + x] = grey;
    }
  }
}

/** A page's pictures as one grey image in the PGM format, with its dots to the inch. Null if it has none. */
export async function pageImage(
  { width, height, pictures }: PagePictures,
  pause: () => Promise<void>,
): Promise<{ image: Uint8Array; dpi: number } | null> {
  if (pictures.length === 0 || !(width >= 1 && height >= 1)) return null;
  const finest = Math.max(...pictures.map(({ width: pixels, matrix: [a, b] }) => pixels / (Math.hypot(a, b) || 1)));
  const scale = Math.min(Math.max(finest, SCALE.least), SCALE.most, Math.sqrt(MOST_PIXELS / (width * height)));
  const [across, down] = [Math.ceil(width * scale), Math.ceil(height * scale)];
  const head = bytesOf(`P5\n${across} ${down}\n${WHITE}\n`);
  const image = new Uint8Array(head.length + across * down).fill(WHITE);
  image.set(head);
  for (const picture of pictures) {
    await pause();
    paint(picture, scale, image.subarray(head.length), across);
  }
  return { image, dpi: Math.round(72 * scale) };
}
