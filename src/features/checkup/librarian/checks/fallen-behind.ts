import { stemOf } from '../../../../notes/paths';
import { DAY_MS, dayOf } from '../../../../text/dates';
import { groupBy } from '../../../../text/group-by';
import { counted } from '../../../../text/wording';
import { type Check, type CheckResult } from '../check';
import { textsOf } from '../library';
import { notesNamed } from '../note-patterns';

/** Notes that were edited in one sitting, or came in one sync, are in step whichever was saved last. */
const GRACE_MS = DAY_MS;

export const fallenBehind: Check = {
  name: 'fallen-behind',
  heading: 'Notes that fell behind',
  async find(library, job) {
    const { notes, rules, vault } = library;
    const ruled = groupBy(
      rules.dependencies.flatMap(({ note, on, at }) =>
        notesNamed(library, note, at.path).map((path) => ({ path, on })),
      ),
      ({ path }) => path,
    );
    const found: CheckResult[] = [];
    for (const note of notes) {
      await job.report('finding', 0, 0);
      const { path, modified } = note;
      const sources = [...textsOf(note, 'depends_on'), ...(ruled.get(path) ?? []).map(({ on }) => on)];
      const newer = [...new Set(sources.flatMap((source) => notesNamed(library, source, path)))]
        .flatMap((source) => vault.files.get(source) ?? [])
        .filter((source) => source.modified > modified + GRACE_MS)
        .sort((a, b) => b.modified - a.modified);
      if (newer.length === 0) continue;
      const day = dayOf(newer[0].modified);
      const others = newer.length > 1 ? ` So did ${counted(newer.length - 1, 'other')} before that.` : '';
      found.push({
        path,
        detail: `Last edited on ${dayOf(modified)}. It depends on “${stemOf(newer[0].path)}”, which changed on ${day}.${others}`,
        related: newer.map((source) => source.path),
        facts: [path, newer[0].path, Math.floor(newer[0].modified / DAY_MS)],
      });
    }
    return found;
  },
};
