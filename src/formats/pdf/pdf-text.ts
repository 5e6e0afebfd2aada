import type { PdfPage, PdfRun, PdfText } from '../../model/pdf';
import { messageOf } from '../../model/problem';

type Matrix = [number, number, number, number, number, number];

interface TextItem {
  str?: string;
  transform: Matrix;
  width: number;
  fontName: string;
}

interface Page {
  getViewport(options: { scale: number }): { width: number; height: number; transform: Matrix };
  getTextContent(): Promise<{ items: TextItem[] }>;
  cleanup(): void;
}

/** The part of PDF.js that is used. Obsidian promises no version, and this part has not changed in years. */
interface PdfJs {
  getDocument(options: object): {
    promise: Promise<{ numPages: number; getPage(number: number): Promise<Page> }>;
    destroy(): Promise<void>;
  };
}

async function pageText(page: Page): Promise<PdfPage> {
  const { width, height, transform } = page.getViewport({ scale: 1 });
  const [a, b, c, d, e, f] = transform;
  const runs = (await page.getTextContent()).items.flatMap(({ str: text, transform: at, ...item }): PdfRun[] => {
    if (!text?.trim()) return [];
    const [x, y] = [a * at[4] + c * at[5] + e, b * at[4] + d * at[5] + f];
    const turned = Math.abs(b * at[0] + d * at[1]) > Math.abs(a * at[0] + c * at[1]) / 4;
    return [{ text, x, y, width: item.width, size: Math.hypot(at[2], at[3]), font: item.fontName, turned }];
  });
  page.cleanup();
  return { width, height, runs };
}

/** Where each run of a PDF's text stands. `options` go to PDF.js. */
export async function pdfTextWith(pdfjs: unknown, bytes: Uint8Array, options: object = {}): Promise<PdfText> {
  // PDF.js takes the buffer away, so it gets a copy.
  const task = (pdfjs as PdfJs).getDocument({
    ...options,
    data: new Uint8Array(bytes),
    isEvalSupported: false,
    verbosity: 0,
  });
  try {
    const opened = await task.promise;
    const pages: PdfPage[] = [];
    for (let number = 1; number <= opened.numPages; number++) pages.push(await pageText(await opened.getPage(number)));
    return { kind: 'pages', pages };
  } catch (error) {
    const locked = (error as Error | undefined)?.name === 'PasswordException';
    return locked ? { kind: 'locked' } : { kind: 'damaged', cause: messageOf(error) };
  } finally {
    await task.destroy();
  }
}
