import { pdfTextWith } from '../formats/pdf/pdf-text';
import type { PdfReader } from '../model/pdf';

export const nodePdf: PdfReader = async (bytes) => pdfTextWith(await (await import('unpdf')).getResolvedPDFJS(), bytes);
