import type { PdfPage } from '../../model/pdf';
import { Problem } from '../../model/problem';
import { counted } from '../../text/wording';
import { described } from '../documents/properties';
import type { Format } from '../format';
import { embedOf } from '../links';
import { pagesAsMarkdown } from './to-markdown';

const hasText = (page: PdfPage): boolean => page.runs.length > 0;

/** Fonts without a map to Unicode give private-use or control characters in place of letters. */
function isGarbled(pages: PdfPage[]): boolean {
  const sample = pages
    .slice(0, 20)
    .flatMap((page) => page.runs.map((run) => run.text))
    .join('');
  return (sample.match(/[\p{Co}\p{Cc}\ufffd]/gu)?.length ?? 0) > sample.length / 3;
}

export const pdf: Format = {
  name: 'pdf',
  label: 'PDF',
  extensions: ['pdf'],
  // Illustrator files start the same way. A real PDF may have a few bytes before its mark.
  recognises: (file) =>
    file.extension === 'pdf'
      ? String.fromCharCode(...file.head.subarray(0, 1024)).includes('%PDF-')
      : file.extension !== 'ai' && file.startsWith('%PDF-'),
  async read(file, tools) {
    await (await import('./streams')).checkStreams(await file.bytes(), () => tools.pause());
    const text = await tools.pdf(await file.bytes());
    if (text.kind === 'locked')
      throw new Problem('It is locked with a password. Save an unlocked copy, then import again.');
    if (text.kind === 'damaged') throw new Problem(`It is cut off or damaged: ${text.cause.replace(/\.$/, '')}.`);
    const { pages, about = {} } = text;
    const textless = pages.flatMap((page, at) => (hasText(page) ? [] : at + 1));
    const scanned = textless.length > 0 ? { pages: textless, isAll: textless.length === pages.length } : undefined;
    if (!pages.some(hasText) || isGarbled(pages)) {
      const why = pages.some(hasText) ? 'Its fonts hide which letters they show' : 'It is a scan or a picture';
      const remark = `${why}, so it has no text to read. Run text recognition (OCR) on it to make it searchable.`;
      const markdown = `${remark}\n\n${embedOf(file.path)}\n`;
      return { notes: [{ title: file.stem, markdown, topic: '', remarks: [remark], scanned }], keepOriginal: true };
    }
    const bare = textless.length;
    const remarks =
      bare > 0
        ? [
            `${counted(bare, 'page has', 'pages have')} no text, out of ${pages.length}: blank, or scanned. See the original.`,
          ]
        : [];
    const markdown = await pagesAsMarkdown(pages, () => tools.pause());
    return {
      notes: [described({ title: file.stem, markdown, remarks, scanned }, about, tools.choices)],
      keepOriginal: true,
    };
  },
};
