import { Problem } from '../model/problem';
import { decodeText } from './decode';
import { counted } from './wording';

/** Whatever walks a value recurses. */
const DEEPEST_JSON = 200;
/** `{},` takes three bytes in a file, and about eighty in memory. */
const MOST_JSON_VALUES = 3_000_000;
/** An object with many keys is slow to walk, and no table. */
const MOST_KEYS = 100_000;

/** Throws a `Problem` for JSON that would overflow the stack or the memory once parsed. */
export function checkJsonSize(text: string): void {
  let [depth, values] = [0, 0];
  const keys = new Uint32Array(DEEPEST_JSON + 1);
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') {
      // A string ends with its line at the latest, so that one broken line of JSON Lines hides nothing below it.
      for (at++; at < text.length && text[at] !== '"' && text[at] !== '\n'; at++) if (text[at] === '\\') at++;
    } else if (mark === ':') {
      if (++keys[depth] > MOST_KEYS && depth > 0)
        throw new Problem(`It has an object with more than ${counted(MOST_KEYS, 'key')}.`);
    } else if (mark === ']' || mark === '}') {
      keys[depth] = 0;
      depth = Math.max(depth - 1, 0);
    } else if (mark === '[' || mark === '{' || mark === ',') {
      if (mark !== ',' && ++depth > DEEPEST_JSON) throw new Problem(`It is nested more than ${DEEPEST_JSON} deep.`);
      if (++values > MOST_JSON_VALUES)
        throw new Problem(`It holds more than ${counted(MOST_JSON_VALUES, 'value')}. Split it, then import again.`);
    }
  }
}

/** Undefined if it is not JSON, or is past the limits. */
export function jsonIn(source: Uint8Array | string): unknown {
  try {
    const text = typeof source === 'string' ? source : (decodeText(source)?.text ?? '');
    checkJsonSize(text);
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
