import { pdfTextWith } from '../formats/documents/pdf-text';
import type { PdfReader } from '../model/pdf';

export const nodePdf: PdfReader = async (bytes) => pdfTextWith(await (await import('unpdf')).getResolvedPDFJS(), bytes);
