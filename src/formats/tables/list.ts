import type { Format } from '../format';

export const TABLES: Format[] = [];
