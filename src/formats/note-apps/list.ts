import type { Format } from '../format';

export const NOTE_APPS: Format[] = [];
