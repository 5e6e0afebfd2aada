import type { Format } from './format';
import { markdown } from './markdown';
import { plainText } from './plain-text';

/** The first format that recognises a file reads it. */
export const FORMATS: Format[] = [markdown, plainText];
