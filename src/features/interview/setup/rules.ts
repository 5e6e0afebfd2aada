import type { Job } from '../../../model/job';
import { isWithin } from '../../../notes/paths';
import { isPrivate } from '../../../services/privacy';
import { groupBy } from '../../../text/group-by';
import { compareText, counted } from '../../../text/wording';
import type { Check, CheckResult } from '../../checkup/librarian/check';
import { fallenBehind } from '../../checkup/librarian/checks/fallen-behind';
import { missingProperties } from '../../checkup/librarian/checks/missing-properties';
import { strayTags } from '../../checkup/librarian/checks/stray-tags';
import { tagsOf } from '../../checkup/librarian/tags';
import { FORMS, type Rules } from '../../checkup/rule-forms';
import type { SetupState } from './survey';

export const RULE_KINDS = Object.keys(FORMS) as (keyof Rules)[];

/** A new rule is left out if it would start with more findings than this. The vault plainly works another way. */
const MOST_FINDINGS = 5;
/** A longer list is no scheme that anyone could keep in mind. */
const MOST_ADOPTED = 40;
const NO_RULES = { tagPrefixes: [], requiredProperties: [], dependencies: [], architectTopics: [], mistakes: [] };

/** What follows each of the prefixes that Seedbed's own notes use. */
export const OWN_PREFIXES = { project: 'the project', meeting: 'the series of meetings', reference: 'the subject' };

export interface ProposedRules {
  rules: Rules;
  /** Why rules of a kind were left out. */
  dropped: Partial<Record<keyof Rules, string>>;
}

/** Without repeats, and without those whose text could not be read back from a note. */
function writable<Key extends keyof Rules>(key: Key, rules: Rules[Key][number][]): Rules[Key][number][] {
  const seen = new Set<string>();
  return rules.filter((rule) => {
    try {
      const line = FORMS[key].write(rule);
      return FORMS[key].read(line) !== null && !seen.has(line.toLowerCase()) && seen.add(line.toLowerCase());
    } catch {
      return false;
    }
  });
}

const prefixOf = (tag: string): string => tag.replace(/^#/, '').split('/')[0].toLowerCase();

/** The prefixes in use, the commonest first. Once there are rules, a tag that strays from them is not taken up. */
function adoptedPrefixes({ library, context, profile }: SetupState): string[] {
  if (profile.optOuts.includes('discovery')) return [];
  const ruled = library.rules.tagPrefixes;
  const uses = library.notes
    .filter(({ path }) => !isPrivate(context.settings, path))
    .flatMap((note) => [...new Set(tagsOf(note).map(prefixOf))])
    .filter((prefix) => !Object.hasOwn(OWN_PREFIXES, prefix) && prefix !== 'unclassified')
    .filter((prefix) => ruled.length === 0 || ruled.some((each) => isWithin(prefix, each)));
  return [...groupBy(uses, String)]
    .sort(([a, some], [b, others]) => others.length - some.length || compareText(a, b))
    .slice(0, MOST_ADOPTED)
    .map(([prefix]) => prefix)
    .sort(compareText);
}

function candidates(survey: SetupState): Rules {
  const { profile, archetype, homes, context } = survey;
  const project = `${context.settings.projectsFolder}/*`;
  const [note, on] = archetype.follows ?? [];
  const prefixes = [...Object.keys({ ...OWN_PREFIXES, ...archetype.prefixes }), ...profile.tags.map(prefixOf)];
  const needs = homes.flatMap(({ folder, needs }) => needs.map((need) => ({ folder, ...need })));
  return {
    tagPrefixes: writable('tagPrefixes', [...prefixes, ...adoptedPrefixes(survey)]),
    requiredProperties: profile.optOuts.includes('enforcement') ? [] : writable('requiredProperties', needs),
    dependencies: writable('dependencies', [
      { note: `${project}/PRD`, on: './*' },
      ...(note ? [{ note: `${project}/${note}`, on: `./${on}` }] : []),
    ]),
    architectTopics: writable('architectTopics', [
      ...profile.projects.map(({ name }) => name),
      ...(profile.industry ? [profile.industry] : []),
      ...archetype.topics,
    ]),
  };
}

/** The rules for this person, each new one tried on the vault with the librarian's own check. */
export async function proposeRules(survey: SetupState, job: Job): Promise<ProposedRules> {
  const { library } = survey;
  const rules = candidates(survey);
  const dropped: ProposedRules['dropped'] = {};
  const find = async (check: Check, some: Partial<typeof library.rules>): Promise<CheckResult[]> =>
    check.find({ ...library, rules: { ...NO_RULES, ...some } }, job);
  const findings = async (...given: Parameters<typeof find>): Promise<number> => (await find(...given)).length;

  async function bearable<Key extends 'requiredProperties' | 'dependencies'>(
    key: Key,
    cost: (rule: Rules[Key][number]) => Promise<number>,
  ): Promise<Rules[Key][number][]> {
    const standing: Rules[Key][number][] = library.rules[key];
    const kept: Rules[Key][number][] = [];
    const lines = new Set(writable(key, standing).map((rule) => FORMS[key].write(rule)));
    for (const rule of rules[key])
      if (lines.has(FORMS[key].write(rule)) || (await cost(rule)) <= MOST_FINDINGS) kept.push(rule);
    const count = rules[key].length - kept.length;
    if (count > 0)
      dropped[key] =
        `${counted(count, 'rule is', 'rules are')} left out, since many of your notes would break ${count === 1 ? 'it' : 'them'}.`;
    return kept;
  }

  // Notes can name their own dependencies, and those findings are not a rule's doing.
  const behind = await findings(fallenBehind, {});
  const at = { path: '', line: 0, text: '' };
  const requiredProperties = await bearable('requiredProperties', async (rule) => {
    // Many notes that break one rule come as one finding.
    const found = await find(missingProperties, { requiredProperties: [rule] });
    return found.flatMap(({ path, related = [] }) => [path, ...related]).length;
  });
  const dependencies = await bearable(
    'dependencies',
    async (rule) => (await findings(fallenBehind, { dependencies: [{ ...rule, at }] })) - behind,
  );
  const strays =
    library.rules.tagPrefixes.length > 0 ? 0 : await findings(strayTags, { tagPrefixes: rules.tagPrefixes });
  const tagPrefixes = strays > MOST_FINDINGS ? [] : rules.tagPrefixes;
  if (tagPrefixes.length === 0)
    dropped.tagPrefixes = `Left out, since ${counted(strays, 'tag')} of yours would not fit.`;
  return { rules: { ...rules, tagPrefixes, requiredProperties, dependencies }, dropped };
}
