/** What the lines of one level of indentation stand under. */
type Parent = 'item' | 'text';

const STEP = '    ';
const ITEM = /^(?:[-*+]|\d{1,9}[.)])(?: |$)/;
const FENCE = /^(?:`{3,}|\$\$$)/;
const ICON = /^<img src="[^"]*" alt="[^"]*" width="40px" ?\/> ?/;

/** The start of a line under these parents, inside callouts that opened at these levels. */
function prefixOf(parents: Parent[], callouts: number[]): string {
  const quotes = (level: number): string => '> '.repeat(callouts.filter((opened) => opened === level).length);
  return (
    parents.map((parent, level) => quotes(level) + (parent === 'item' ? STEP : '')).join('') + quotes(parents.length)
  );
}

const DEEPEST = 40;

/**
 * Notion's blocks as Obsidian's. An `<aside>` becomes a callout, since Obsidian shows no Markdown inside HTML, and what
 * is indented under a paragraph moves out, since it would show as code.
 */
export function obsidianBlocks(markdown: string): string {
  const written: string[] = [];
  const parents: Parent[] = [];
  const callouts: number[] = [];
  let fence: { marks: string; level: number; prefix: string } | undefined;
  let awaitsTitle = false;
  for (const line of markdown.split('\n')) {
    const spaces = /^ */.exec(line)?.[0].length ?? 0;
    if (fence) {
      written.push(fence.prefix + line.slice(Math.min(spaces, fence.level * STEP.length)));
      if (line.trim() === fence.marks) fence = undefined;
      continue;
    }
    if (line.trim() === '') {
      const blank = prefixOf(parents.slice(0, callouts.at(-1) ?? 0), callouts).trimEnd();
      if (written.at(-1) !== blank) written.push(blank);
      awaitsTitle = false;
      continue;
    }
    const level = Math.min(Math.floor(spaces / STEP.length), parents.length, DEEPEST);
    const text = line.slice(level * STEP.length);
    parents.length = level;
    const prefix = prefixOf(parents, callouts);
    if (text.trim() === '<aside>' && callouts.length < DEEPEST) {
      written.push(`${prefix}> [!note]`);
      callouts.push(level);
      awaitsTitle = true;
      continue;
    }
    if (text.trim() === '</aside>' && callouts.pop() !== undefined) {
      if (written.at(-1) === prefix.trimEnd()) written.pop();
    } else if (awaitsTitle && !ITEM.test(text) && !/^[#>|`$]/.test(text)) {
      written.push(`${written.pop() ?? ''} ${text.replace(ICON, '')}`.trimEnd());
    } else {
      written.push(prefix + text.replace(/^(- \[[ x]\])(?: +|$)/, '$1 '));
      const marks = FENCE.exec(text)?.[0];
      if (marks && !text.slice(marks.length).includes('`')) fence = { marks, level, prefix };
    }
    awaitsTitle = false;
    parents.push(ITEM.test(text) ? 'item' : 'text');
  }
  return written.join('\n');
}
