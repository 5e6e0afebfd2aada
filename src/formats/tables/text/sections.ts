import { firstRows, type Grid } from '../table';

const LONGEST_HEADING = 100;

interface Heading {
  title: string;
  level: number;
  /** How many lines it takes. */
  length: number;
}

/** A Markdown, underlined, numbered or upper-case heading. */
export function headingAt(lines: string[], at: number): Heading | null {
  const line = lines[at].trim();
  if (line.length > LONGEST_HEADING || !/\p{L}/u.test(line)) return null;
  const [, hashes, marked] = /^(#{1,6}) +(.*?)(?: +#+)?$/.exec(line) ?? [];
  if (hashes) return { title: marked, level: hashes.length, length: 1 };
  const [above = '', below = ''] = [lines[at - 1]?.trim(), lines[at + 1]?.trim()];
  if (/^(?:={3,}|-{3,})$/.test(below)) return { title: line, level: below[0] === '=' ? 1 : 2, length: 2 };
  if (above !== '' || /[.,;!?]$/.test(line)) return null;
  const number = /^(\d\d?(?:\.\d\d?)+|\d\d?(?=[.)]))[.)]? +\p{Lu}/u.exec(line)?.[1];
  // The first item of a numbered list has the second under it.
  if (number && !/^\d+[.)] /.test(below)) return { title: line, level: number.split('.').length, length: 1 };
  return /\p{Lu}{3}/u.test(line) && !/\p{Ll}/u.test(line) ? { title: line, level: 1, length: 1 } : null;
}

/** A record for each section. What stands before the first heading is a section without a title. */
export function sectionGrid(lines: string[]): Grid | null {
  const sections = [{ title: '', level: 0, content: [] as string[] }];
  let fenced = false;
  for (let at = 0; at < lines.length; at++) {
    if (lines[at].startsWith('```')) fenced = !fenced;
    const heading = fenced ? null : headingAt(lines, at);
    if (heading) {
      sections.push({ title: heading.title, level: heading.level, content: [] });
      at += heading.length - 1;
    } else sections[sections.length - 1].content.push(lines[at]);
  }
  if (sections.length === 1) return null;
  const rows = sections
    .map(({ title, level, content }) => [title, String(level), content.join('\n').trim()])
    .filter(([title, , content]) => title || content)
    .map((row, at) => [...row, String(at + 1)]);
  const labels = ['section_title', 'section_level', 'section_content', 'section_order'];
  return { origin: { type: 'text' }, labels, ...firstRows(rows) };
}
