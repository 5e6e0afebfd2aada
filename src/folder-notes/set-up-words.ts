import type { Properties } from '../model/document';
import { addProperties, readFrontmatter } from '../notes/frontmatter';

/** What the set-up's own template says in place of goals, and what says who drafted a note. */
const OURS = /an import will fill it from your notes|^\*Drafted by |^\[\[[^\n]*\]\]$/;

/** Where the text under a note's title starts and ends, up to its first section. */
function leadOf(note: string): [number, number] {
  const { bodyStart } = readFrontmatter(note);
  const start = bodyStart + (/^\s*# .*/.exec(note.slice(bodyStart))?.[0].length ?? 0);
  const length = note.slice(start).search(/^## /m);
  return [start, length < 0 ? note.length : start + length];
}

/** A new version of a note that the set-up began, with the words and aliases that came from the user's answers. */
export function withSetUpWords(fresh: string, earlier: string): string {
  const paragraphs = earlier
    .slice(...leadOf(earlier))
    .split(/\r?\n\s*\n/)
    .map((paragraph) => paragraph.trim())
    .filter((paragraph) => paragraph !== '' && !OURS.test(paragraph) && !fresh.includes(paragraph));
  const [start] = leadOf(fresh);
  const text = fresh.slice(0, start) + paragraphs.map((paragraph) => `\n\n${paragraph}`).join('') + fresh.slice(start);
  const { aliases } = readFrontmatter(earlier).properties;
  const isLost = aliases !== undefined && !('aliases' in readFrontmatter(fresh).properties);
  return isLost ? addProperties(text, { aliases } as Properties) : text;
}
