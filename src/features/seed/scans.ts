import * as z from 'zod/mini';
import { loadState, saveState } from '../../changes/state-file';
import { HOW_TO_GET, mayShowPage } from '../../formats/scans/scans';
import type { Context } from '../../model/context';
import type { Heap } from '../../model/heap';
import type { Job } from '../../model/job';
import type { ImportState } from '../../placing/import-state';
import type { Layout } from '../../placing/layout';
import { hashOf } from '../../text/bytes';
import { counted, inSeries } from '../../text/wording';

const FORMAT = { format: 'recognised-words', version: 1, schema: z.string() };

export const NO_TESSERACT = `No text was recognised, because Tesseract was not found. ${HOW_TO_GET}`;

/** Null without Tesseract. A page takes seconds, so what it gave is kept for a plan that is opened again. */
export async function withScansRead(context: Context, heap: Heap, job: Job): Promise<Heap | null> {
  const { recogniser, settings } = context;
  const installed = await recogniser?.languages();
  if (!recogniser || !installed) return null;
  async function kept(key: string, find: () => Promise<string>): Promise<string> {
    const name = `cache/recognised/${await hashOf(key)}`;
    const known = await loadState(context, name, FORMAT).catch(() => null);
    if (known !== null) return known;
    const found = await find();
    await saveState(context, name, FORMAT, found).catch(() => undefined);
    return found;
  }
  const { withTextRecognised } = await import('../../formats/scans/recognise');
  return withTextRecognised(heap, { recogniser, installed, wanted: settings.scanLanguages, kept }, job);
}

/** What the report says of the scans that come without their text. */
export function aboutScans({ notes, files }: Layout, { heap, links }: ImportState): string {
  const scans = notes.filter(({ document }) => document.scanned?.isAll).length;
  const pictures = files.filter(({ attachment }) => mayShowPage(attachment));
  const shown = new Set(pictures.length > 0 ? heap.documents.flatMap((document) => links.from(document)) : []);
  const loose = pictures.filter(({ attachment }) => !shown.has(attachment.path)).length;
  const kinds = [
    scans > 0 && counted(scans, 'scanned PDF'),
    loose > 0 && `${counted(loose, 'picture')} that may show a page`,
  ].filter((kind) => kind !== false);
  return kinds.length === 0
    ? ''
    : `${inSeries(kinds)} came without text. ${HOW_TO_GET} Then import again with “Recognise text in scans”, or with --ocr.`;
}
