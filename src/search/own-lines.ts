import { readFrontmatter } from '../notes/frontmatter';
import { isGenerated } from '../notes/provenance';

/** The shapes of the lines in an index, a project note and the home note. Each is led or ended by a link to its source. */
const OURS = new RegExp(
  [
    String.raw`^\x60{3}base\r?\n[^]{0,5000}?\n\x60{3}`,
    String.raw`^## Key terms\s+.*`,
    String.raw`^[-*] (?:[\d-]{10} · )?(?:Last edit to |Filed |And more in )?\[\[.*`,
    String.raw`^[-*] .*\(\[\[[^\n]{1,400}\]\]\)[ \t]*$`,
    String.raw`^[-*] [^\n[]{1,120}(?: —|:) \[\[.*`,
    String.raw`^[-*] .* \([\d,]+ notes?\)[ \t]*$`,
    String.raw`^(?:\[\[[^\]\n]+\]\](?: · )?)+[ \t]*$`,
    String.raw`^(?:\*Drafted by |And [\d,]+ more in this folder|Keep the project’s notes in this folder).*`,
  ].join('|'),
  'gm',
);
/** Reports and saved answers quote all sorts, in lines of any shape. */
const ALL_OURS = /^(?:report\/|checkup\/|(?:ask|summarise|time-saved)$)/;

/** In one of Seedbed's own notes, all but the user's lines is turned to spaces, so that it is never its own source. */
export function withoutOwnLines(text: string): string {
  if (!text.includes('generated_by:')) return text;
  const { properties, bodyStart } = readFrontmatter(text);
  if (!isGenerated(properties)) return text;
  const blank = (lines: string): string => lines.replace(/[^\n]/g, ' ');
  const body = text.slice(bodyStart);
  return (
    blank(text.slice(0, bodyStart)) +
    (ALL_OURS.test(String(properties.generated_from)) ? blank(body) : body.replace(OURS, blank))
  );
}
