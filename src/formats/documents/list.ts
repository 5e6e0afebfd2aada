import type { Format } from '../format';

export const DOCUMENTS: Format[] = [];
