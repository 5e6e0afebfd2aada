import type { Format } from '../format';

export const TRANSCRIPTS: Format[] = [];
