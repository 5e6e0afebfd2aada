/** The index knows a root by its first letters, so that endings which `rootOf` missed do not hide a passage. */
const KEY_LETTERS = 6;

/** FNV-1a. */
export function hashOfLetters(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/** The number that stands for a root in the index. */
export const termOf = (root: string): number => hashOfLetters(/\d/.test(root) ? root : root.slice(0, KEY_LETTERS));
