import { singleLine } from '../text/wording';
import { plainText } from './plain-text';

const [OPENING_LENGTH, LONGEST] = [600, 200];
const OPENING_HEADING =
  /^(?:\s|<!--[^]*?-->)*(?:(?<level>#{1,3})[ \t]+(?<text>.+)|(?<underlined>\S.*)\r?\n={3,}[ \t]*$)/m;

/** What a note calls itself: its `title` property, or the heading that it opens with. `body` is without frontmatter. */
export function headingOf(body: string, { title }: Record<string, unknown>): string | undefined {
  if (typeof title === 'string' && singleLine(title) !== '') return singleLine(title).slice(0, LONGEST);
  const match = OPENING_HEADING.exec(body.slice(0, OPENING_LENGTH));
  const { level = '#', text, underlined }: Record<string, string | undefined> = match?.groups ?? {};
  // A heading with others of its level opens a section.
  if (match?.index !== 0 || (level !== '#' && body.includes(`\n${level} `, match[0].length))) return undefined;
  return plainText((text ?? underlined ?? '').replace(/\s#+\s*$/, '')).slice(0, LONGEST) || undefined;
}
