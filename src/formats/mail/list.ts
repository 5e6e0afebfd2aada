import type { Format } from '../format';

export const MAIL: Format[] = [];
