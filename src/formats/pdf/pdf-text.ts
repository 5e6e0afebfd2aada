import type { PdfAbout, PdfPage, PdfRun, PdfText } from '../../model/pdf';
import { isProblem, messageOf } from '../../model/problem';
import { tooLongForNote, tooMany } from '../limits';

const MOST_PAGES = 10_000;
/** A run is a word or a line. A dense table has a few thousand on a page, and a map some more. */
const MOST_RUNS = { page: 50_000, file: 1_000_000 };
const MOST_CHARACTERS = 10_000_000;

type Matrix = [number, number, number, number, number, number];

interface TextItem {
  str?: string;
  transform: Matrix;
  width: number;
  fontName: string;
}

interface Page {
  getViewport(options: { scale: number }): { width: number; height: number; transform: Matrix };
  streamTextContent(): ReadableStream<{ items: TextItem[] }>;
  cleanup(): void;
}

interface Opened {
  numPages: number;
  getPage(number: number): Promise<Page>;
  getMetadata(): Promise<{ info?: Record<string, unknown> }>;
}

/** The part of PDF.js that is used. Obsidian promises no version, and this part has not changed in years. */
interface PdfJs {
  getDocument(options: object): {
    promise: Promise<Opened>;
    destroy(): Promise<void>;
  };
}

/** What a file has given so far. */
interface Used {
  runs: number;
  characters: number;
}

/** Piece by piece, so that a page without end can be stopped. */
async function itemsOf(page: Page, used: Used): Promise<TextItem[]> {
  const reader = page.streamTextContent().getReader();
  const items: TextItem[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    for (const item of next.value.items.filter(({ str }) => str?.trim())) {
      used.characters += item.str?.length ?? 0;
      if (items.push(item) > MOST_RUNS.page || ++used.runs > MOST_RUNS.file || used.characters > MOST_CHARACTERS)
        throw tooLongForNote();
    }
  }
  return items;
}

async function pageText(page: Page, used: Used): Promise<PdfPage> {
  const { width, height, transform } = page.getViewport({ scale: 1 });
  const [a, b, c, d, e, f] = transform;
  const runs = (await itemsOf(page, used)).map(({ str: text = '', transform: at, ...item }): PdfRun => {
    const [x, y] = [a * at[4] + c * at[5] + e, b * at[4] + d * at[5] + f];
    const turned = Math.abs(b * at[0] + d * at[1]) > Math.abs(a * at[0] + c * at[1]) / 4;
    return { text, x, y, width: item.width, size: Math.hypot(at[2], at[3]), font: item.fontName, turned };
  });
  page.cleanup();
  return { width, height, runs };
}

/** Damage to these fields must not cost the text. */
async function aboutOf(opened: Opened): Promise<PdfAbout> {
  const info = (await opened.getMetadata().catch(() => null))?.info;
  const [title, author, ...programs] = [info?.Title, info?.Author, info?.Creator, info?.Producer].map((value) =>
    typeof value === 'string' ? value : '',
  );
  return { title, author, programs };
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
    if (opened.numPages > MOST_PAGES) throw tooMany(MOST_PAGES, 'pages');
    const pages: PdfPage[] = [];
    const used = { runs: 0, characters: 0 };
    for (let number = 1; number <= opened.numPages; number++)
      pages.push(await pageText(await opened.getPage(number), used));
    return { kind: 'pages', pages, about: await aboutOf(opened) };
  } catch (error) {
    if (isProblem(error)) throw error;
    const locked = (error as Error | undefined)?.name === 'PasswordException';
    return locked ? { kind: 'locked' } : { kind: 'damaged', cause: messageOf(error) };
  } finally {
    await task.destroy();
  }
}
