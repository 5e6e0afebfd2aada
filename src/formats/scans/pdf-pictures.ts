import type { PagePicture, PagePictures } from '../../model/recogniser';

/** A page of A4 at 1,000 dots to the inch. PDF.js leaves a larger picture out. */
const MOST_PIXELS = 100_000_000;
const MOST_PICTURES = 500;
/** By PDF.js's `ImageKind`. A mask has none. */
const BITS: PagePicture['bits'][] = [1, 1, 24, 32];

interface Decoded {
  width: number;
  height: number;
  kind?: number;
  /** A mask gives the name of its data. */
  data?: PagePicture['data'] | string;
}

interface Objects {
  get(name: string, ready: (object: Decoded | null) => void): unknown;
}

interface Page {
  getViewport(options: { scale: number }): { width: number; height: number; transform: number[] };
  getOperatorList(): Promise<{ fnArray: number[]; argsArray: unknown[][] }>;
  objs: Objects;
  commonObjs: Objects;
}

interface PdfJs {
  OPS: Record<string, number>;
  getDocument(options: object): {
    promise: Promise<{ getPage(number: number): Promise<Page> }>;
    destroy(): Promise<void>;
  };
}

const times = ([a, b, c, d, e, f]: number[], [g, h, i, j, k, l]: number[]): number[] => [
  ...[a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j],
  ...[a * k + c * l + e, b * k + d * l + f],
];

async function decoded(page: Page, given: Decoded | string): Promise<Decoded | null> {
  const name = typeof given === 'string' ? given : given.data;
  if (typeof name !== 'string') return given as Decoded;
  return new Promise((resolve) => (name.startsWith('g_') ? page.commonObjs : page.objs).get(name, resolve));
}

/** The pictures of one page, each with its place. No canvas is needed, so the command can do this too. */
export async function picturesWith(given: unknown, bytes: Uint8Array, number: number): Promise<PagePictures> {
  const pdfjs = given as PdfJs;
  const task = pdfjs.getDocument({
    ...{ data: new Uint8Array(bytes), isEvalSupported: false, verbosity: 0, maxImageSize: MOST_PIXELS },
    ...{ isOffscreenCanvasSupported: false, isImageDecoderSupported: false, disableFontFace: true },
  });
  try {
    const page = await (await task.promise).getPage(number);
    const { width, height, transform } = page.getViewport({ scale: 1 });
    const { fnArray, argsArray } = await page.getOperatorList();
    const { OPS } = pdfjs;
    const [saved, pictures]: [number[][], PagePicture[]] = [[], []];
    let matrix = transform;
    for (const [at, step] of fnArray.entries()) {
      const [first] = argsArray[at] ?? [];
      if (step === OPS.save || step === OPS.paintFormXObjectBegin) saved.push(matrix);
      if (step === OPS.restore || step === OPS.paintFormXObjectEnd) matrix = saved.pop() ?? matrix;
      if (step === OPS.transform) matrix = times(matrix, argsArray[at] as number[]);
      if (step === OPS.paintFormXObjectBegin && first) matrix = times(matrix, [...(first as number[])]);
      const paints = [OPS.paintImageXObject, OPS.paintInlineImageXObject, OPS.paintImageMaskXObject].includes(step);
      const image = paints && pictures.length < MOST_PICTURES ? await decoded(page, first as Decoded | string) : null;
      if (image?.data && typeof image.data !== 'string')
        pictures.push({
          width: image.width,
          height: image.height,
          bits: BITS[image.kind ?? 0],
          data: image.data,
          matrix,
        });
    }
    return { width, height, pictures };
  } finally {
    await task.destroy();
  }
}
