import claude from '../../../../templates/setup-claude.md';
import folder from '../../../../templates/setup-folder.md';
import instructions from '../../../../templates/setup-instructions.md';
import memory from '../../../../templates/setup-memory.md';
import project from '../../../../templates/setup-project.md';
import type { Context } from '../../../model/context';
import { escapeText } from '../../../notes/escape';
import { fillTemplate, Markdown, type TemplateValues } from '../../../notes/template';
import { withOverrides } from '../../../folder-notes/templates';

const BUNDLED = {
  'setup-claude': claude,
  'setup-folder': folder,
  'setup-instructions': instructions,
  'setup-memory': memory,
  'setup-project': project,
};

export type Fill = (template: keyof typeof BUNDLED, values: TemplateValues) => string;

export async function openTemplates(context: Context): Promise<Fill> {
  const templates = await withOverrides(context, BUNDLED);
  return (name, values) => `${fillTemplate(templates[name], values).trimEnd()}\n`;
}

/** Claude Code reads the file that a word beginning with `@` names, and a bracket could begin a checkbox. */
export const plain = (text: string): string =>
  escapeText(text)
    .replace(/(^|[^\p{L}\p{N}/])(@+)/gu, (_, before: string, signs: string) => before + '\\@'.repeat(signs.length))
    .replace(/^\[/, '\\[');

/** A path or a name, as code where code would hold it and no plugin would run it. */
export const code = (text: string): string =>
  /[`\r\n]|<%|^\s*\$?=/.test(text) ? plain(text.replace(/\s+/g, ' ')) : `\`${text}\``;

export const sentence = (text: string): string => (/[.!?…。]$/.test(text) ? text : `${text}.`);

type Line = string | false | null;

const present = (lines: Line[]): string[] => lines.filter((line): line is string => !!line);

/** Each line is Markdown already. */
export const bulleted = (lines: Line[]): Markdown =>
  new Markdown(
    present(lines)
      .map((line) => `- ${line}`)
      .join('\n'),
  );

export const numbered = (lines: Line[]): Markdown =>
  new Markdown(
    present(lines)
      .map((line, at) => `${at + 1}. ${line}`)
      .join('\n'),
  );
