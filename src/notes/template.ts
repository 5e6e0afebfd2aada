import { escapeText } from './escape';
import { yamlScalar } from './properties';

/** A value that is already safe Markdown. Every other value is text, and is escaped. */
export class Markdown {
  constructor(readonly source: string) {}
}

export type TemplateValues = Record<string, unknown>;

const NAME = String.raw`([\p{L}\p{N}_.-]{1,100})`;
const TOKEN = new RegExp(String.raw`\{\{ *${NAME} *\}\}`, 'gu');
const ONLY_TOKEN = new RegExp(`^${TOKEN.source}$`, 'u');
/** A mark alone on its line takes the line with it. */
const SECTION_MARK = new RegExp(String.raw`^\{\{([#/])${NAME}\}\}[ \t]*(?:\n|$)|\{\{([#/])${NAME}\}\}`, 'gmu');
const FRONTMATTER = /^---[ \t]*\n((?:[^\n]*\n)*?)---[ \t]*(?:\n|$)/;
/** The indent, list dash and key, then the value. */
const YAML_LINE = /^( *(?:- +)?(?:(?:"[^"]*"|[^\s"'[{][^:{]*):(?: +|$))?)(.*)$/;
const FLOW_ITEM = /"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|[^,\s][^,]*/g;

const unresolved = (name: string): string => `_unresolved:${name}_`;
const isRecord = (value: unknown): value is TemplateValues => typeof value === 'object' && value !== null;

function valueAt(values: TemplateValues, path: string): unknown {
  let value: unknown = values;
  for (const key of path.split('.')) value = isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  return value;
}

/** Null for what has no reading as text. */
function textOf(value: unknown): string | null {
  if (value instanceof Markdown) return value.source;
  if (Array.isArray(value)) return value.flatMap((item) => textOf(item) ?? []).join(', ');
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? String(value) : null;
}

/** A misspelt or unpaired mark is shown and hides nothing. */
function chooseSections(template: string, values: TemplateValues): string {
  const open: { name: string; before: string }[] = [];
  let text = '';
  let done = 0;
  for (const match of template.matchAll(SECTION_MARK)) {
    const name = match[2] ?? match[4];
    text += template.slice(done, match.index);
    done = match.index + match[0].length;
    const innermost = open.at(-1);
    if ((match[1] ?? match[3]) === '#') {
      open.push({ name, before: text });
      text = '';
    } else if (innermost?.name === name) {
      open.pop();
      const value = valueAt(values, name);
      if (value === undefined || value === null) text = `${unresolved(name)}\n${text}`;
      text = innermost.before + (value === false || textOf(value) === '' ? '' : text);
    } else text += `${unresolved(name)}\n`;
  }
  return open.map(({ name, before }) => `${before}${unresolved(name)}\n`).join('') + text + template.slice(done);
}

const fillAsText = (text: string, values: TemplateValues): string =>
  text.replace(TOKEN, (_, name: string) => textOf(valueAt(values, name)) ?? unresolved(name));

function unquoted(scalar: string): string {
  if (/^'.*'$/.test(scalar)) return scalar.slice(1, -1).replace(/''/g, "'");
  return /^".*"$/.test(scalar) ? scalar.slice(1, -1).replace(/\\(["\\])/g, '$1') : scalar;
}

/** A token that stands alone keeps its type, so a list gives several scalars. */
function fillScalar(scalar: string, values: TemplateValues): string | string[] {
  if (!scalar.includes('{{')) return scalar;
  const text = unquoted(scalar);
  const value = valueAt(values, ONLY_TOKEN.exec(text)?.[1] ?? '');
  if (Array.isArray(value)) return value.map((item) => yamlScalar(textOf(item) ?? ''));
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : yamlScalar(fillAsText(text, values));
}

function fillProperty(key: string, value: string, values: TemplateValues): string {
  if (/^\[(?!\[).*\]$/.test(value)) {
    const items = value.slice(1, -1).match(FLOW_ITEM) ?? [];
    return `${key}[${items.flatMap((item) => fillScalar(item.trim(), values)).join(', ')}]`;
  }
  const filled = fillScalar(value, values);
  if (typeof filled === 'string') return key + filled;
  return key.trim() === '-' ? filled.map((item) => key + item).join('\n') : `${key}[${filled.join(', ')}]`;
}

function fillFrontmatter(yaml: string, values: TemplateValues): string {
  let blockIndent = Infinity;
  const lines = yaml.split('\n').map((line) => {
    const indent = line.search(/\S/);
    if (indent > blockIndent) return fillAsText(line, values).replace(/\r\n?|\n/g, `\n${' '.repeat(indent)}`);
    if (indent < 0 || line[indent] === '#') return line;
    const [, key = '', value = ''] = YAML_LINE.exec(line) ?? [];
    blockIndent = /^[|>][-+\d]*\s*$/.test(value) ? indent : Infinity;
    if (!value.includes('{{')) return line;
    const uncommented = /^(".*"|'.*'|\[.*\]|[^"'[].*?) +#/.exec(value)?.[1] ?? value;
    return fillProperty(key, uncommented.trimEnd(), values) + value.slice(uncommented.length);
  });
  return lines.join('\n');
}

/**
 * Fills `{{token}}` and `{{dotted.path}}`, and leaves out `{{#token}}…{{/token}}` where the value is empty.
 * Sections are chosen before any value goes in, and each token is filled once, so a value is never read as a template.
 */
export function fillTemplate(template: string, values: TemplateValues): string {
  const chosen = chooseSections(template.replace(/^\uFEFF/, '').replace(/\r\n/g, '\n'), values);
  const [block = '', yaml = ''] = FRONTMATTER.exec(chosen) ?? [];
  const body = chosen.slice(block.length).replace(TOKEN, (_, name: string) => {
    const value = valueAt(values, name);
    const text = textOf(value);
    if (text === null) return unresolved(name);
    return value instanceof Markdown ? text : escapeText(text);
  });
  return block ? `---\n${fillFrontmatter(yaml, values)}---\n${body}` : body;
}
