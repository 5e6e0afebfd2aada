import type { Properties, PropertyValue } from '../../../model/document';
import { nameOf } from '../../../notes/paths';
import { propertiesAsYaml } from '../../../notes/properties';
import { dateIn } from '../../../text/dates';
import type { Draft } from '../../format';
import type { InputFile } from '../../input-file';
import { labelProperties } from '../labels';
import { withoutPaths } from '../linking';
import { dated } from '../../moments';
import { ExportIndex } from './names';

export type Field = [name: string, value: PropertyValue];

/** Names that mean something to Obsidian or to the import. */
const TAKEN =
  /^(?:alias(?:es)?|cssclass(?:es)?|original|disposition|generated_\w+|source_(?:path|hash|inlined)|last_user_edit|conflicts_with)$/i;
const MOMENT =
  /^@?((?:\p{L}+ \d\d?, \d{4})|(?:\d\d? \p{L}+ \d{4})|(?:\d{4}[/-]\d\d[/-]\d\d))(?: (\d\d?):(\d\d)(?:\s([AP])M)?)?(?: \([\w+:/-]+\))?$/u;

/** Only where the number reads back as the same text, so that `01234` and long ids stay as they are. */
export const numberIn = (text: string): number | undefined =>
  /^-?[\d.]{1,15}$/.test(text) && String(Number(text)) === text ? Number(text) : undefined;

/** `March 9, 2026 4:10 PM` as `2026-03-09T16:10`. */
function momentIn(text: string): string | undefined {
  const [, written, hour, minute, half] = MOMENT.exec(text.trim()) ?? [];
  const day = written && dateIn(written);
  if (!day || !hour) return day || undefined;
  const hours = half ? (Number(hour) % 12) + (half === 'P' ? 12 : 0) : Number(hour);
  return `${day}T${String(hours).padStart(2, '0')}:${minute}`;
}

/** A date, or a range as two properties. Undefined if it is neither. */
export function dateFields(name: string, text: string): Field[] | undefined {
  const [from, to, ...more] = text.split(' → ');
  const start = momentIn(from);
  if (!start || more.length > 0) return undefined;
  if (to === undefined) return [[name, start]];
  // A range within one day names the day once.
  const end = momentIn(to) ?? momentIn(`${start.slice(0, 10)} ${to}`);
  return end
    ? [
        [name, start],
        [`${name} end`, end],
      ]
    : undefined;
}

const hasLinks = ([, value]: Field): boolean => Array.isArray(value) && value.some((item) => item.startsWith('[['));

export function propertiesOf(fields: Field[]): Properties {
  return Object.fromEntries(
    fields.flatMap(([name, value]): Field[] => {
      if (!/^tags$/i.test(name)) return [[TAKEN.test(name) ? `Notion ${name}` : name, value]];
      return Object.entries(labelProperties(Array.isArray(value) ? value : String(value).split(', ')));
    }),
  );
}

/** The note of a page or a row. Only the links of a note's own frontmatter are followed, so relations go there. */
export function pageDraft(file: InputFile, title: string, body: string, fields: Field[] = []): Draft {
  const timeIn = (name: RegExp): number | undefined => {
    const value = fields.find((field) => name.test(field[0]))?.[1];
    return (
      (typeof value === 'string' &&
        /^\d{4}-\d\d-\d\d/.test(value) &&
        Date.parse(value.length > 10 ? value : `${value}T00:00`)) ||
      undefined
    );
  };
  const linked = fields
    .filter(hasLinks)
    .map(([name, value]): Field => [/^tags$/i.test(name) ? 'Notion tags' : name, value]);
  const frontmatter = linked.length > 0 ? `---\n${propertiesAsYaml(propertiesOf(linked))}---\n` : '';
  const words = fields
    .flatMap(([, value]) => value)
    .filter((value) => typeof value === 'string' && !/^\d{4}-|^http/.test(value));
  const shelf = ExportIndex.of(file).shelfOf(file.path);
  // A row of dates and checkboxes has no words but its database's name.
  const database = fields.length > 0 ? [nameOf(shelf)] : [];
  // A rule at the very top would open frontmatter.
  const opened = body.trim().replace(/^---(?=\n|$)/, '***');
  // An empty to-do is one only with its space.
  const text = /- \[[ x]\]$/.test(opened) ? `${opened} ` : opened;
  return {
    title,
    markdown: frontmatter + (text && `${text}\n`),
    topic: withoutPaths([text, ...words, ...database].join('\n')),
    shelf,
    properties: propertiesOf(fields.filter((field) => !hasLinks(field))),
    times: dated({ created: timeIn(/^created(?: time)?$/i), modified: timeIn(/^(?:last edited(?: time)?|updated)$/i) })
      .times,
  };
}
