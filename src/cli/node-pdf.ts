import { execFile } from 'node:child_process';
import { pdfTextWith } from '../formats/pdf/pdf-text';
import { picturesWith } from '../formats/scans/pdf-pictures';
import { tesseract } from '../formats/scans/tesseract';
import type { PdfReader } from '../model/pdf';
import type { Recogniser } from '../model/recogniser';

const pdfJs = async (): Promise<unknown> => (await import('unpdf')).getResolvedPDFJS();

export const nodePdf: PdfReader = async (bytes) => pdfTextWith(await pdfJs(), bytes);

export const nodeRecogniser = (): Recogniser => ({
  ...tesseract(execFile, process.env),
  pictures: async (pdf, page) => picturesWith(await pdfJs(), pdf, page),
});
