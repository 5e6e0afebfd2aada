import { folderOf } from '../../../../notes/paths';
import type { VaultText } from '../../../../notes/vault-scan';
import { DAY_MS } from '../../../../text/dates';
import { groupBy } from '../../../../text/group-by';
import { type Check, type CheckResult } from '../check';
import { speaksForFolder } from '../library';
import { tagsOf } from '../tags';

/** A note that is still being written has had no time to be linked. */
const SETTLED_DAYS = 7;
/** Where more of a folder's notes than this stand alone, the folder is how its owner finds them. */
const UNUSUAL_SHARE = 1 / 3;

export const orphans: Check = {
  name: 'orphan',
  heading: 'Notes with no links',
  async find({ context, filed, links, deadLinks }, job) {
    const reached = new Set([...links.values()].flatMap((paths) => [...paths]));
    const isLinked = ({ path }: VaultText): boolean =>
      reached.has(path) || !!links.get(path)?.size || !!deadLinks.get(path)?.some(({ style }) => style === 'wiki');
    const found: CheckResult[] = [];
    for (const notes of groupBy(filed, ({ path }) => folderOf(path)).values()) {
      const alone = notes.filter((note) => !isLinked(note));
      if (alone.length > notes.length * UNUSUAL_SHARE) continue;
      for (const note of alone) {
        await job.report('finding', 0, 0);
        const isNew = context.clock.now() - note.modified < SETTLED_DAYS * DAY_MS;
        if (isNew || speaksForFolder(note) || tagsOf(note).length > 0) continue;
        const detail = 'Nothing links to it, and it has no links to other notes or tags.';
        found.push({ path: note.path, detail, facts: [note.path] });
      }
    }
    return found;
  },
};
