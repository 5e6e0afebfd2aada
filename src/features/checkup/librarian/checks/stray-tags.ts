import { isWithin, nameOf } from '../../../../notes/paths';
import { groupBy } from '../../../../text/group-by';
import { counted } from '../../../../text/wording';
import type { Check } from '../check';
import { tagsOf } from '../tags';

/** Seedbed writes these itself. */
const OWN_PREFIXES = ['unclassified', 'project', 'reference', 'meeting'];

export const strayTags: Check = {
  name: 'stray-tag',
  heading: 'Tags outside your prefixes',
  async find({ notes, rules }, job) {
    if (rules.tagPrefixes.length === 0) return [];
    const uses: { tag: string; path: string }[] = [];
    for (const note of notes) {
      await job.report('finding', 0, 0);
      for (const tag of tagsOf(note)) uses.push({ tag, path: note.path });
    }
    const byTag = groupBy(uses, ({ tag }) => tag);
    const fits = (tag: string): boolean =>
      [...rules.tagPrefixes, ...OWN_PREFIXES].some((prefix) => isWithin(tag, prefix));
    const fitting = groupBy([...byTag.keys()].filter(fits), nameOf);
    return [...byTag]
      .filter(([tag]) => !fits(tag))
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([tag, used]) => {
        const [path, ...related] = used.map((use) => use.path);
        const alike = fitting.get(nameOf(tag));
        const hint = alike?.length === 1 ? ` Elsewhere you use #${alike[0]}.` : '';
        const detail = `It is on ${counted(used.length, 'note')}, and starts with none of your prefixes.${hint}`;
        return { path, related, title: `#${tag}`, detail, facts: [tag] };
      });
  },
};
