/** Schemes that run something, or carry a document of their own. */
const RUNS = /^(?:javascript|vbscript|data|blob|about|obsidian):/i;
/** What would end the link, or start a table cell, code, maths, emphasis, a comment or an entity in it. */
const ACTIVE = /[\s()<>[\]|\\`"$*]|%(?=%)|&(?=#?\w{1,32};)/g;
/** Those that `encodeURIComponent` leaves, or would give another meaning. */
const ESCAPES: Record<string, string> = { '(': '%28', ')': '%29', '*': '%2A', '&': '&amp;' };

/** An address fit for the brackets of a Markdown link. Null for one that would run something. */
export function destinationOf(address: string): string | null {
  const clean = address.replace(/\p{Cc}/gu, '').trim();
  if (clean === '' || RUNS.test(clean)) return null;
  return clean.replace(ACTIVE, (character) => ESCAPES[character] ?? encodeURIComponent(character));
}
