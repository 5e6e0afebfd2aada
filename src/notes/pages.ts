/** Obsidian draws a note of this many lines at once, and takes seconds over one ten times as long. */
const PAGE_LINES = 1000;
/** The first of several pages opens by itself, while the app is still busy with the new notes. */
const FIRST_PAGE_LINES = 250;

/** Cuts long Markdown lists into pages. A page that starts inside a section repeats the headings above it. */
export function pagesOf(markdown: string): string[] {
  const pages: string[][] = [[]];
  let headings: string[] = [];
  const all = markdown.split('\n');
  const room = (): number => (pages.length === 1 && all.length > PAGE_LINES ? FIRST_PAGE_LINES : PAGE_LINES);
  for (const line of all) {
    const level = /^#+(?= )/.exec(line)?.[0].length;
    if (level) headings = headings.filter((heading) => heading.indexOf(' ') < level);
    if (line !== '' && pages[pages.length - 1].length >= room())
      pages.push(headings.flatMap((heading) => [heading, '']));
    if (level) headings.push(line);
    pages[pages.length - 1].push(line);
  }
  return pages.map((lines) => lines.join('\n').trim());
}
