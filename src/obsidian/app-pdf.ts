import { loadPdfJs } from 'obsidian';
import { pdfTextWith } from '../formats/documents/pdf-text';
import type { PdfReader } from '../model/pdf';

export const appPdf: PdfReader = async (bytes) => pdfTextWith(await loadPdfJs(), bytes);
