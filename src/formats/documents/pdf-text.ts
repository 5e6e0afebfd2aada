import type { PdfText } from '../../model/pdf';

export function pdfTextWith(_pdfjs: unknown, _bytes: Uint8Array): Promise<PdfText> {
  return Promise.resolve({ kind: 'pages', pages: [] });
}
