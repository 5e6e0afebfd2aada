import type { Format } from '../format';
import { enex } from './evernote/enex';
import { keep } from './keep';
import { notion } from './notion/notion';

export const NOTE_APPS: Format[] = [enex, keep, notion];
