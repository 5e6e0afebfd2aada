import type { Format } from '../format';
import { eml } from './eml';
import { mbox } from './mbox';

export const MAIL: Format[] = [mbox, eml];
