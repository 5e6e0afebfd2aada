import type { PropertyValue } from '../../../../model/document';
import { addProperties, readFrontmatter } from '../../../../notes/frontmatter';
import { propertiesAsYaml } from '../../../../notes/properties';
import { propertyOf } from '../library';

const LISTS = /^(?:tags|aliases|cssclasses)$/i;
const EMPTY_LINE = /^(["']?)([^\r\n:]+?)\1[ \t]*:(?:[ \t]*(?:""|''|\[\]|null|~))?([ \t]+#.*|[ \t]*)$/gm;

/** `false` and `0` are values. */
export function isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isEmpty);
  return value === undefined || value === null || (typeof value === 'string' && value.trim() === '');
}

function typed(name: string, value: string): PropertyValue {
  if (LISTS.test(name)) return value.split(',').map((item) => item.trim().replace(/^#/, ''));
  if (value === 'true' || value === 'false') return value === 'true';
  return Number.isFinite(Number(value)) && String(Number(value)) === value ? Number(value) : value;
}

function filled(text: string, end: number, name: string, value: PropertyValue): string {
  const lineEnding = text.includes('\r\n') ? '\r\n' : '\n';
  const head = text.slice(0, end).replace(EMPTY_LINE, (line, quote: string, key: string, comment: string) => {
    if (key.toLowerCase() !== name.toLowerCase()) return line;
    const [first, ...items] = propertiesAsYaml({ [key]: value })
      .trimEnd()
      .split('\n');
    return [first + comment.trimEnd(), ...items].join(lineEnding);
  });
  return head + text.slice(end);
}

/** Gives a value to a property that is missing or empty. If that would alter any other, the note stays as it is. */
export function withProperty(note: string, { name, value }: { name: string; value: string }): string {
  const mark = note.startsWith('\uFEFF') ? '\uFEFF' : '';
  const text = note.slice(mark.length);
  const { properties, end, unreadable } = readFrontmatter(text);
  const old = propertyOf(properties, name);
  if (unreadable || !isEmpty(old)) return note;
  const given = typed(name, value);
  const after = old === undefined ? addProperties(text, { [name]: given }) : filled(text, end, name, given);
  const now = readFrontmatter(after).properties;
  const others = (all: object): string =>
    JSON.stringify(Object.entries(all).filter(([key]) => key.toLowerCase() !== name.toLowerCase()));
  return !isEmpty(propertyOf(now, name)) && others(now) === others(properties) ? mark + after : note;
}
