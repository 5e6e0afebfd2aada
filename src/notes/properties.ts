import type { Properties, PropertyValue } from '../model/document';

const PLAIN = /^\p{L}[\p{L}\p{N}\p{M} _./@()+-]*$/u;
const RESERVED = /^(?:true|false|null|yes|no|on|off|y|n)$/i;
const DAY_OR_MOMENT = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d)?Z?)?$/;

/** A string as YAML on one line that every parser reads back the same, and in which Templater finds no command. */
export function yamlScalar(value: string): string {
  if (PLAIN.test(value) && !RESERVED.test(value) && !value.endsWith(' ')) return value;
  return JSON.stringify(value)
    .replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, (character) => {
      return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    })
    .replace(/<%/g, '<\\u0025');
}

function propertyLines(name: string, value: PropertyValue): string[] {
  const key = yamlScalar(name);
  if (Array.isArray(value)) {
    return value.length === 0 ? [`${key}: []`] : [`${key}:`, ...value.map((item) => `  - ${yamlScalar(item)}`)];
  }
  // A date goes bare, as Obsidian writes one. A title or path that only looks like a date does not.
  const bare = typeof value !== 'string' || (DAY_OR_MOMENT.test(value) && !/title|path/.test(name));
  return [`${key}: ${bare ? String(value) : yamlScalar(value)}`];
}

/** The lines of a frontmatter block, each with its line ending. */
export function propertiesAsYaml(properties: Properties, lineEnding = '\n'): string {
  return Object.entries(properties)
    .flatMap(([name, value]) => propertyLines(name, value))
    .map((line) => line + lineEnding)
    .join('');
}
