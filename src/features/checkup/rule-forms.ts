import { Problem } from '../../model/problem';
import { escapeText } from '../../notes/escape';

export interface RequiredProperty {
  /** With the folders inside it. Empty for the whole vault. */
  folder: string;
  name: string;
  default?: string;
}

/** Each side is a wikilink, a path or a pattern. `on` may start with `./` for the folder of `note`. */
export interface Dependency {
  note: string;
  on: string;
}

export interface Rules {
  /** Without `#` or a closing slash. */
  tagPrefixes: string[];
  requiredProperties: RequiredProperty[];
  dependencies: Dependency[];
  architectTopics: string[];
}

interface Form<Rule> {
  title: string;
  introduction: string;
  example: string;
  read(text: string): Rule | null;
  write(rule: Rule): string;
}

const bare = (text: string): string => text.trim().replace(/^`([^`]*)`$/, '$1');

/** Parts a rule at the first of these words that stands outside backticks and links. */
function parted(text: string, words: RegExp): [string, string?] {
  const match = words.exec(text.replace(/`[^`]*`|\[\[[^\]]*\]\]/g, (span) => '_'.repeat(span.length)));
  return match ? [text.slice(0, match.index), text.slice(match.index + match[0].length)] : [text];
}

/** Backticks keep a value from becoming a tag or emphasis. Templater and Dataview would act even there. */
function quoted(value: string): string {
  if (!/[`\r\n]|<%|^\s*\$?=/.test(value)) return `\`${value}\``;
  throw new Problem(`“${value}” cannot be part of a rule. Leave out backticks, line breaks, “<%” and a leading “=”.`);
}

/** How each kind of rule is written in its note. `read` gives null for a line that it does not understand. */
export const FORMS: { [Key in keyof Rules]: Form<Rules[Key][number]> } = {
  tagPrefixes: {
    title: 'Tag prefixes',
    introduction: 'The check-up points out tags that are none of these, and are not nested under one.',
    example: '`project`',
    read: (text) =>
      /^#?([\p{L}\p{N}\p{M}\p{So}_-]+(?:\/[\p{L}\p{N}\p{M}\p{So}_-]+)*)\/?$/u.exec(bare(text))?.[1] ?? null,
    write: quoted,
  },
  requiredProperties: {
    title: 'Required properties',
    introduction:
      'The check-up points out notes that lack these properties, and offers the default if there is one. The folder `/` is the whole vault.',
    example: '`Meetings` needs `status`, default `draft`',
    read(text) {
      const [folder, rest = ''] = parted(text, / needs /i);
      const [name, fallback] = parted(rest, /,? default:? /i);
      if (!/^(?:`[^`]+`|[^`,]+)$/.test(name.trim()) || bare(folder) === '') return null;
      const rule = { folder: bare(folder).replace(/^\/+|\/+$/g, ''), name: bare(name) };
      return fallback && bare(fallback) ? { ...rule, default: bare(fallback) } : rule;
    },
    write: (rule) =>
      `${quoted(rule.folder || '/')} needs ${quoted(rule.name)}${rule.default ? `, default ${quoted(rule.default)}` : ''}`,
  },
  dependencies: {
    title: 'Note dependencies',
    introduction:
      'The check-up points out a note when one that it depends on has changed since. Give a link, a path or a pattern: `*` is any name, `**` any folders, and `./` the first note’s folder.',
    example: '`Engagements/*/PRD` depends on `./*`',
    read(text) {
      const [note, on = ''] = parted(text, / depends? on /i).map((side) => bare(side ?? ''));
      return note && on && !(note + on).includes('`') ? { note, on } : null;
    },
    write: ({ note, on }) =>
      [note, on].map((side) => (/^\[\[[^[\]<`\r\n]+\]\]$/.test(side) ? side : quoted(side))).join(' depends on '),
  },
  architectTopics: {
    title: 'Architect topics',
    introduction: 'The report on the vault’s shape looks at these subjects.',
    example: 'Client work',
    read: (text) => text.replace(/\\([!-/:-@[-`{-~])/g, '$1'),
    write: (topic) => escapeText(topic.replace(/\s+/g, ' ').trim()),
  },
};
