import { loadPdfJs } from 'obsidian';
import { pdfTextWith } from '../formats/pdf/pdf-text';
import type { PdfReader } from '../model/pdf';

/** Without the app's character maps, most Chinese, Japanese and Korean text is lost. Their place is not documented. */
const CHARACTER_MAPS = { cMapUrl: '/lib/pdfjs/cmaps/', cMapPacked: true };

export const appPdf: PdfReader = async (bytes) => pdfTextWith(await loadPdfJs(), bytes, CHARACTER_MAPS);
