import { mapRegions } from './code-regions';
import { readFrontmatter } from './frontmatter';

/** Code blocks that Dataview, Datacore and JS Engine run when a note is shown. */
const SCRIPT_LANGUAGE = 'dataviewjs|datacore[jt]sx?|js-engine(?:-debug)?';
const SCRIPT_FENCE = new RegExp(`^([^\\n\`~]*(?:\`{3,}|~{3,})[ \\t]*)(?=(?:${SCRIPT_LANGUAGE})\\b)`, 'i');
/** Dataview looks for its inline prefix in every piece of code. */
const INLINE_SCRIPT = /^(`+\s*|\s+|[^\n]*\n[\s>]*)(?=\$=\s*[^\s`])/;
const MAY_HOLD_SCRIPT = new RegExp(`${SCRIPT_LANGUAGE}|\\$=`, 'i');

export type ScriptKind = 'Templater commands' | 'script blocks';

/**
 * Switches off what other plugins would run, changing as little as it can. Templater reads the raw file, code blocks
 * and all, so `<%` becomes `<\%` everywhere; in frontmatter, where a backslash can be invalid, a space goes between.
 */
export function madeInert(note: string): { note: string; found: ScriptKind[] } {
  const found: ScriptKind[] = [];
  const hasCommand = note.includes('<%') && note.includes('%>', note.indexOf('<%'));
  if (!hasCommand && !MAY_HOLD_SCRIPT.test(note)) return { note, found };

  const { bodyStart } = readFrontmatter(note);
  const [head, written] = [note.slice(0, bodyStart), note.slice(bodyStart)];
  const body = mapRegions(
    written,
    (text) => text,
    (code) => code.replace(SCRIPT_FENCE, '$1js ').replace(INLINE_SCRIPT, '$1\\'),
  );
  if (body !== written) found.push('script blocks');
  if (!hasCommand) return { note: head + body, found };
  return { note: head.replace(/<%/g, '< %') + body.replace(/<%/g, '<\\%'), found: ['Templater commands', ...found] };
}
