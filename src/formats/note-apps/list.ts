import type { Format } from '../format';
import { enex } from './evernote/enex';
import { keep } from './keep';

export const NOTE_APPS: Format[] = [enex, keep];
