import { decodeText } from './decode';

/** Undefined if it is not JSON. */
export function jsonIn(source: Uint8Array | string): unknown {
  try {
    return JSON.parse(typeof source === 'string' ? source : (decodeText(source)?.text ?? ''));
  } catch {
    return undefined;
  }
}
