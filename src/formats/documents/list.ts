import type { Format } from '../format';
import { docx } from './docx';
import { html } from './html';
import { pptx } from './pptx';

export const DOCUMENTS: Format[] = [docx, pptx, html];
