import type { Context } from '../../model/context';
import { Problem } from '../../model/problem';
import { withoutFencesOrComments } from '../../notes/code-regions';
import { joinPath, pathKey } from '../../notes/paths';
import type { VaultScan, VaultText } from '../../notes/vault-scan';
import { folderSetting } from '../../plan/roots';
import { FORMS, type Dependency, type Rules } from './rule-forms';

export type { Rules };

const VERSION = 1;
const VERSION_PROPERTY = 'seedbed_rules';

/** Where a rule stands. Lines count from 1. */
export interface RuleLine {
  path: string;
  line: number;
  text: string;
}

export interface VaultRules extends Rules {
  dependencies: (Dependency & { at: RuleLine })[];
  /** The lines that were passed over, and why. */
  mistakes: (RuleLine & { cause: string })[];
}

const pathOf = ({ settings }: Context, key: keyof Rules): string =>
  joinPath(folderSetting(settings, 'reportsFolder'), 'Rules', `${FORMS[key].title}.md`);

/** Each list item is a rule. Everything else, and whatever is in a code block or a comment, is the user's prose. */
function itemsOf({ path, text, frontmatter }: VaultText): RuleLine[] {
  const blank = (part: string): string => part.replace(/[^\n]/g, '');
  const body = withoutFencesOrComments(text.slice(frontmatter.bodyStart));
  return (blank(text.slice(0, frontmatter.bodyStart)) + body).split('\n').flatMap((line, at) => {
    const item = /^\s*(?:[-*+]|\d+[.)])\s+(\S.*)/.exec(line)?.[1].trim();
    return item ? [{ path, line: at + 1, text: item }] : [];
  });
}

function noteFault({ frontmatter }: VaultText): string | null {
  if (frontmatter.unreadable) return 'Its properties cannot be read, so its rules are not used. Correct them.';
  const version = Number(frontmatter.properties[VERSION_PROPERTY] ?? VERSION);
  if (version === VERSION) return null;
  return version > VERSION
    ? 'It was written by a newer version, so its rules are not used. Update Seedbed.'
    : `Its rules are not used until “${VERSION_PROPERTY}” is ${VERSION}.`;
}

/** A missing note has no rules. A mistake costs only its own line. */
export function readRules(context: Context, vault: VaultScan): VaultRules {
  const mistakes: VaultRules['mistakes'] = [];
  const paths = new Map(Array.from(vault.files.keys(), (path) => [pathKey(path), path]));

  function read<Key extends keyof Rules>(key: Key): { rule: Rules[Key][number]; at: RuleLine }[] {
    const path = paths.get(pathKey(pathOf(context, key)));
    if (path === undefined) return [];
    const note = vault.texts.get(path);
    const cause = note ? noteFault(note) : 'It cannot be read as UTF-8 text, so its rules are not used.';
    if (cause) mistakes.push({ path, line: 1, text: '', cause });
    if (cause || !note) return [];
    return itemsOf(note).flatMap((at) => {
      const rule = FORMS[key].read(at.text);
      if (rule !== null) return [{ rule, at }];
      mistakes.push({
        ...at,
        cause: `“${at.text}” is not understood. Write one rule a line, like ${FORMS[key].example}.`,
      });
      return [];
    });
  }

  return {
    tagPrefixes: read('tagPrefixes').map(({ rule }) => rule),
    requiredProperties: read('requiredProperties').map(({ rule }) => rule),
    dependencies: read('dependencies').map(({ rule, at }) => ({ ...rule, at })),
    architectTopics: read('architectTopics').map(({ rule }) => rule),
    mistakes,
  };
}

/** A note for each kind of rule that is given, even as an empty list. Refuses a rule that could not be read back. */
export function ruleNotes(context: Context, rules: Partial<Rules>): { path: string; text: string }[] {
  function noteOf<Key extends keyof Rules>(key: Key): { path: string; text: string }[] {
    const form = FORMS[key];
    const given: Rules[Key][number][] | undefined = rules[key];
    if (!given) return [];
    const items = given.map((rule) => {
      const item = form.write(rule);
      if (!form.read(item)) throw new Problem(`“${item}” cannot be a rule in “${form.title}”. One is ${form.example}.`);
      return `- ${item}\n`;
    });
    const opening = `---\n${VERSION_PROPERTY}: ${VERSION}\n---\n\n${form.introduction}\n\nEach list item is one rule, such as: ${form.example}\n\n`;
    return [{ path: pathOf(context, key), text: opening + items.join('') }];
  }
  return (Object.keys(FORMS) as (keyof Rules)[]).flatMap(noteOf);
}
