import type { VaultText } from '../../../../notes/vault-scan';
import { counted } from '../../../../text/wording';
import { isFolderNote } from '../../../../placing/folder-note-changes';
import type { Check } from '../check';
import { bodyOf, textsOf } from '../library';
import { sharedBy, shinglesOf } from '../shingles';

/** The share of their runs of words that two notes must have in common. */
const ALIKE = 0.9;
/** Shorter notes are the same by chance. */
const LEAST_RUNS = 20;
/** A note is compared only with those that share one of its lowest hashes. A near copy lacks all four once in 10,000. */
const KEYS = 4;
/** Boilerplate gives many notes the same key. Keeping only the latest bounds the work for each note. */
const BUCKET = 24;
/** Properties in which copies differ. The others count, since they may be all that tells two records apart. */
const INCIDENTAL =
  /^(?:generated_|source_|previous_|last_user_edit$|title$|created$|modified$|updated$|tags$|disposition$)/i;

interface Copies {
  runs: Uint32Array;
  notes: VaultText[];
  isTemplate: boolean;
}

function areAlike(a: Uint32Array, b: Uint32Array): boolean {
  if (Math.min(a.length, b.length) < ALIKE * Math.max(a.length, b.length)) return false;
  const shared = sharedBy(a, b);
  return shared >= ALIKE * (a.length + b.length - shared);
}

function disagree({ frontmatter: a }: VaultText, { frontmatter: b }: VaultText): boolean {
  return Object.entries(a.properties).some(
    ([name, value]) =>
      !INCIDENTAL.test(name) && name in b.properties && JSON.stringify(value) !== JSON.stringify(b.properties[name]),
  );
}

/** Pages written to one pattern differ in a few words and in their titles. A copy's title only grows, as in `Plan (1)`. */
function areSiblings(a: VaultText, b: VaultText): boolean {
  const titleOf = (note: VaultText): string =>
    (textsOf(note, 'title').at(0) ?? /^\s*# (.*)/.exec(bodyOf(note))?.[1] ?? '').trim().toLowerCase();
  const [first, second] = [titleOf(a), titleOf(b)];
  return !first.startsWith(second) && !second.startsWith(first) && bodyOf(a).trim() !== bodyOf(b).trim();
}

export const duplicates: Check = {
  name: 'duplicate',
  heading: 'Duplicates',
  async find({ vault, notes, memories, whyAlone }, job) {
    // Templates go first and take in the notes that were made from them and not filled in yet.
    const templates = new Set([...vault.texts.values()].filter(({ path }) => whyAlone(path) === 'template'));
    const merged = new Set(memories);
    const own = notes.filter((note) => !whyAlone(note.path) && !merged.has(note) && !isFolderNote(note));
    const buckets = new Map<number, Copies[]>();
    const groups: Copies[] = [];
    for (const [done, note] of [...templates, ...own].entries()) {
      await job.report('finding', done, templates.size + own.length);
      const runs = shinglesOf(bodyOf(note));
      if (runs.length < LEAST_RUNS) continue;
      const keys = [...runs.subarray(0, KEYS)];
      const match = [...new Set(keys.flatMap((key) => buckets.get(key) ?? []))].find(
        (group) =>
          areAlike(group.runs, runs) &&
          (group.isTemplate || !(disagree(group.notes[0], note) || areSiblings(group.notes[0], note))),
      );
      match?.notes.push(note);
      if (match) continue;
      const group = { runs, notes: [note], isTemplate: templates.has(note) };
      groups.push(group);
      for (const key of keys) buckets.set(key, [group, ...(buckets.get(key) ?? [])].slice(0, BUCKET));
    }
    return groups
      .filter((group) => !group.isTemplate && group.notes.length > 1)
      .map((group) => {
        const [path, ...related] = group.notes.map((note) => note.path);
        const same = new Set(group.notes.map((note) => bodyOf(note).trim())).size === 1;
        const more = related.length > 1 ? ` and ${counted(related.length - 1, 'other note')}` : '';
        const detail = `It has ${same ? 'the same' : 'nearly the same'} text as ${related[0]}${more}.`;
        return { path, related, detail, facts: [path, ...related] };
      });
  },
};
