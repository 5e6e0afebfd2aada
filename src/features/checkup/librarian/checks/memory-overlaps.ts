import { stemOf } from '../../../../notes/paths';
import type { VaultText } from '../../../../notes/vault-scan';
import type { Check, CheckResult } from '../check';
import { mayMove } from '../fixes/may-move';
import { overlap } from '../fixes/merge';
import { bodyOf, speaksForFolder } from '../library';
import { shinglesOf } from '../shingles';

/** Only this many holders of a run of words are kept, which bounds the work that boilerplate makes. */
const COMMON = 8;

export const memoryOverlaps: Check = {
  name: 'memory-overlap',
  heading: 'Memory notes that overlap',
  async find({ context, memories }, job) {
    const longestFirst = memories
      .filter((note) => !speaksForFolder(note) && !note.frontmatter.unreadable)
      .sort((a, b) => bodyOf(b).length - bodyOf(a).length);
    const holders = new Map<number, VaultText[]>();
    const found: CheckResult[] = [];
    for (const note of longestFirst) {
      await job.report('finding', 0, 0);
      const { path } = note;
      const runs = [...shinglesOf(bodyOf(note))];
      const near = new Set(runs.flatMap((run) => holders.get(run) ?? []));
      const into = [...near].find((other) => mayMove(context.settings, path, other.path) && overlap(note, other))?.path;
      if (into === undefined) {
        for (const run of runs) holders.set(run, [note, ...(holders.get(run) ?? [])].slice(0, COMMON));
        continue;
      }
      const detail = `Much of it is also in “${stemOf(into)}”. Merging adds its other lines there, and links follow.`;
      found.push({ path, detail, related: [into], fix: { kind: 'merge', into }, facts: [path, into] });
    }
    return found;
  },
};
