import { wordsOf } from '../../../text/tokens';

const RUN = 3;

function mixed(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** FNV-1a, for sorting into buckets and never for identity. */
export function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return mixed(hash);
}

/** The hashes of every run of three words, each once and in rising order. */
export function shinglesOf(text: string): Uint32Array {
  const words = wordsOf(text).map(hashText);
  const runs = new Uint32Array(Math.max(words.length - RUN + 1, 0));
  for (let at = 0; at < runs.length; at++) runs[at] = mixed(mixed(mixed(words[at]) ^ words[at + 1]) ^ words[at + 2]);
  return runs.sort().filter((run, at) => at === 0 || run !== runs[at - 1]);
}

export function sharedBy(a: Uint32Array, b: Uint32Array): number {
  let shared = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const difference = a[i] - b[j];
    if (difference === 0) shared++;
    if (difference <= 0) i++;
    if (difference >= 0) j++;
  }
  return shared;
}
