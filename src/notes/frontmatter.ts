import matter from 'gray-matter';
import type { Properties } from '../model/document';
import { propertiesAsYaml } from './properties';
import { readSimpleYaml } from './simple-yaml';
import { LONGEST_YAML, yamlValue } from './yaml';

export interface Frontmatter {
  /** Empty if the note has none that can be read. */
  properties: Record<string, unknown>;
  /** Where the closing `---` starts. Zero if the note has no frontmatter. */
  end: number;
  bodyStart: number;
  /** The note opens with something like frontmatter that cannot be added to, and so counts as body. */
  unreadable: boolean;
}

const OPENING = /^\uFEFF?---[ \t]*\r?\n/;
const CLOSING = /^---[ \t]*(?:\r?\n|$(?![^]))/gm;

const refuseCode = (): never => {
  throw new Error('Code in frontmatter is never run.');
};
/** As it comes, gray-matter runs `---js` blocks, caches by content and turns `0123` into 83. These options end that. */
const TAMED = {
  engines: {
    yaml: (yaml: string): object => yamlValue(yaml) as object,
    javascript: refuseCode,
  },
};

/** Null unless the YAML is a mapping to which a line can be added. */
function readMapping(yaml: string): Record<string, unknown> | null {
  const simple = readSimpleYaml(yaml);
  if (simple) return simple;
  if (yaml.trim() === '') return {};
  if (yaml.length > LONGEST_YAML) return null;
  const firstLine = /^[ \t]*[^\s#].*/m.exec(yaml)?.[0];
  if (firstLine === undefined || /^[\s{]/.test(firstLine) || /^(?:\.\.\.|---)/m.test(yaml)) return null;
  try {
    const data: unknown = matter(`---\n${yaml.replaceAll('\r\n', '\n')}---\n`, TAMED).data;
    return data instanceof Object && !Array.isArray(data) ? (data as Record<string, unknown>) : null;
  } catch {
    return null;
  }
}

export function readFrontmatter(note: string): Frontmatter {
  const none = { properties: {}, end: 0, bodyStart: 0, unreadable: false };
  const opening = OPENING.exec(note);
  if (!opening) return none;
  CLOSING.lastIndex = opening[0].length;
  const closing = CLOSING.exec(note);
  if (!closing) return none;
  const yaml = note.slice(opening[0].length, closing.index);
  const properties = readMapping(yaml);
  if (!properties) return { ...none, unreadable: /^[\w-]+:/m.test(yaml) };
  return { properties, end: closing.index, bodyStart: closing.index + closing[0].length, unreadable: false };
}

/** Obsidian ignores the case of a property's name. */
export function hasProperty(properties: Record<string, unknown>, name: string): boolean {
  return Object.keys(properties).some((key) => key.toLowerCase() === name);
}

const keyAtLineStart = (name: string): RegExp => new RegExp(`^(["']?)${name}\\1(?=[ \\t]*:)`, 'm');

/**
 * Adds properties below the note's own, which stay byte for byte. YAML allows a key only once, so where the note has
 * one of these already, its own is kept as `previous_<key>`.
 */
export function addProperties(note: string, added: Properties): string {
  const { properties, end } = readFrontmatter(note);
  const lineEnding = note[note.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
  const yaml = propertiesAsYaml(added, lineEnding);
  if (end === 0) return `---${lineEnding}${yaml}---${lineEnding}${note}`;
  let own = note.slice(0, end);
  for (const name of Object.keys(added).filter((key) => Object.hasOwn(properties, key))) {
    let free = name;
    while (Object.hasOwn(properties, free)) free = `previous_${free}`;
    own = own.replace(keyAtLineStart(name), free);
  }
  return own + yaml + note.slice(end);
}

/** Changes a property that stands on one line, and nothing else. A note without it is left as it is. */
export function replaceProperty(note: string, name: string, value: string): string {
  const { end } = readFrontmatter(note);
  const line = new RegExp(`${keyAtLineStart(name).source}.*`, 'm');
  return note.slice(0, end).replace(line, () => propertiesAsYaml({ [name]: value }, '')) + note.slice(end);
}

const linesOfProperty = (name: string): RegExp =>
  new RegExp(`${keyAtLineStart(name).source}.*\\r?\\n(?:(?:[ \\t]+\\S|- ).*\\r?\\n)*`, 'm');

/** Takes out a property, with the lines of its value, and nothing else. */
export function withoutProperty(note: string, name: string): string {
  const { end } = readFrontmatter(note);
  return note.slice(0, end).replace(linesOfProperty(name), '') + note.slice(end);
}

/** Sets properties where they stand, and adds those that the note lacks. Its other lines stay byte for byte. */
export function setProperties(note: string, properties: Properties): string {
  return Object.entries(properties).reduce((text, [name, value]) => {
    const { end, properties: own } = readFrontmatter(text);
    if (!Object.hasOwn(own, name)) return addProperties(text, { [name]: value });
    const yaml = propertiesAsYaml({ [name]: value }, text.includes('\r\n') ? '\r\n' : '\n');
    return text.slice(0, end).replace(linesOfProperty(name), () => yaml) + text.slice(end);
  }, note);
}
