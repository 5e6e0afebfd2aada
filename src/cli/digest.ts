import { hash } from 'node:crypto';

/** The same as `text/digest.ts`. Web Crypto on Node takes a trip through the thread pool for every small file. */
export const digest = (bytes: Uint8Array): Promise<string> => Promise.resolve(hash('sha256', bytes).slice(0, 16));
