import { isWithin } from '../../../../notes/paths';
import { counted } from '../../../../text/wording';
import { isFolderNote } from '../../../../placing/folder-note-changes';
import type { RequiredProperty } from '../../rule-forms';
import type { Check, CheckResult } from '../check';
import { isEmpty, withProperty } from '../fixes/property';
import { propertyOf } from '../library';

/** More notes than this that break one rule, with no default to offer, are one finding. An import can bring thousands. */
const MOST_LISTED = 20;

function gathered({ folder, name }: RequiredProperty, lacks: CheckResult[]): CheckResult[] {
  if (lacks.length <= MOST_LISTED) return lacks;
  const [path, ...related] = lacks.map((lack) => lack.path);
  const detail = `${counted(lacks.length, 'note')} have no “${name}”. Add it, give the rule a default, or take the rule out.`;
  return [{ path, related, title: folder || 'Whole vault', detail, facts: [folder, name.toLowerCase()] }];
}

export const missingProperties: Check = {
  name: 'missing-property',
  heading: 'Missing properties',
  async find({ notes, rules }, job) {
    // Of two rules for one property, that of the inner folder comes last and so stands.
    const required = [...rules.requiredProperties].sort((a, b) => a.folder.length - b.folder.length);
    const found: CheckResult[] = [];
    const unfixable = new Map(required.map((rule): [RequiredProperty, CheckResult[]] => [rule, []]));
    for (const note of notes) {
      await job.report('finding', 0, 0);
      const { path, text, frontmatter } = note;
      // Seedbed's index of a folder of meetings is no meeting.
      if (frontmatter.properties.type === 'index' && isFolderNote(note)) continue;
      const own = required.filter(({ folder }) => isWithin(path, folder));
      if (own.length > 0 && frontmatter.unreadable) {
        found.push({ path, detail: 'Its properties cannot be read. Correct them in source mode.', facts: [path] });
        continue;
      }
      for (const [key, rule] of new Map(own.map((each) => [each.name.toLowerCase(), each]))) {
        const { name, default: value } = rule;
        if (!isEmpty(propertyOf(frontmatter.properties, name))) continue;
        const lack = { path, detail: `It has no “${name}”.`, facts: [path, key, value ?? ''] };
        const fix = value !== undefined && { kind: 'property' as const, name, value };
        if (!fix) unfixable.get(rule)?.push(lack);
        else if (withProperty(text, fix) === text) found.push(lack);
        else found.push({ ...lack, detail: `${lack.detail} The default is “${value}”.`, fix, sure: true });
      }
    }
    return [...found, ...[...unfixable].flatMap(([rule, lacks]) => gathered(rule, lacks))];
  },
};
