import { isUnwritten, meansVault, meantFiles } from '../../../../notes/links/meant-file';
import { withLinkMended } from '../../../../notes/links/mend';
import { counted } from '../../../../text/wording';
import type { Check, CheckResult } from '../check';

const NAMED = 3;

export const brokenLinks: Check = {
  name: 'broken-link',
  heading: 'Broken links',
  async find(library, job) {
    const meantBy = meantFiles({
      ...library,
      paths: library.vault.files.keys(),
      notes: library.notes.map(({ path, frontmatter: { properties } }) => ({ path, properties })),
    });
    const found: CheckResult[] = [];
    for (const { path, text } of library.notes) {
      await job.report('finding', 0, 0);
      const missing = new Set<string>();
      const mended = new Set<string>();
      for (const link of library.deadLinks.get(path)?.filter(meansVault) ?? []) {
        const { target } = link;
        if (mended.has(target)) continue;
        const meant = meantBy(target);
        const fix = meant && meant.path !== path && { kind: 'link' as const, target, to: meant.path };
        if (fix && withLinkMended(text, path, fix, library.index) !== text) {
          mended.add(target);
          const detail = `The link to “${target}” reaches nothing. It seems to mean ${fix.to}.`;
          found.push({ path, detail, fix, sure: meant.sure, related: [fix.to], facts: [path, target, fix.to] });
        } else if (!isUnwritten(link)) missing.add(target);
      }
      if (missing.size === 0) continue;
      const targets = [...missing].sort();
      const some = targets.slice(0, NAMED).join(', ') + (targets.length > NAMED ? ' and others' : '');
      const detail = `${counted(targets.length, 'linked file is', 'linked files are')} missing: ${some}.`;
      found.push({ path, detail, facts: [path, 'missing', ...targets] });
    }
    return found;
  },
};
