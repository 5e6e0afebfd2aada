import type { DeadLink } from '../../../../notes/links/find';
import { extensionOf } from '../../../../notes/paths';
import { counted } from '../../../../text/wording';
import type { Check, CheckResult } from '../check';
import { withLinkMended } from '../fixes/link';
import { meantFiles } from '../meant-file';

const FILE =
  /^(?:md|canvas|base|pdf|png|jpe?g|gif|svg|webp|avif|bmp|mp[34]|m4a|wav|ogg|webm|mov|docx?|xlsx?|pptx?|csv|zip)$/;
const PLACEHOLDER = /\{\{|\{%|<%|\$\{/;
const NAMED = 3;

const namesFile = (target: string): boolean => FILE.test(extensionOf(target));

/** Pasted and imported text is full of web addresses that have lost their site. */
const meansVault = ({ style, target }: DeadLink): boolean =>
  !PLACEHOLDER.test(target) && (style === 'wiki' || (namesFile(target) && !/^(?:\/|www\.)/.test(target)));

/** A plain wikilink that reaches nothing is how Obsidian's users plan a note. */
const isUnwritten = ({ style, embed, target }: DeadLink): boolean =>
  style === 'wiki' && !embed && (!namesFile(target) || extensionOf(target) === 'md');

export const brokenLinks: Check = {
  name: 'broken-link',
  heading: 'Broken links',
  async find(library, job) {
    const meantBy = meantFiles(library);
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
