import { isWithin } from '../../../../notes/paths';
import { isFolderNote } from '../../../seed/folder-changes';
import type { Check, Found } from '../check';
import { isEmpty, withProperty } from '../fixes/property';
import { propertyOf } from '../library';

export const missingProperties: Check = {
  name: 'missing-property',
  heading: 'Missing properties',
  async find({ notes, rules }, job) {
    // Of two rules for one property, that of the inner folder comes last and so stands.
    const required = [...rules.requiredProperties].sort((a, b) => a.folder.length - b.folder.length);
    const found: Found[] = [];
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
      for (const [key, { name, default: value }] of new Map(own.map((rule) => [rule.name.toLowerCase(), rule]))) {
        if (!isEmpty(propertyOf(frontmatter.properties, name))) continue;
        const lack = { path, detail: `It has no “${name}”.`, facts: [path, key, value ?? ''] };
        const fix = value !== undefined && { kind: 'property' as const, name, value };
        if (!fix || withProperty(text, fix) === text) found.push(lack);
        else found.push({ ...lack, detail: `${lack.detail} The default is “${value}”.`, fix, sure: true });
      }
    }
    return found;
  },
};
