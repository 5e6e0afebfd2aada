import { Filer, type Filing } from '../../../../grouping/filing/filer';
import { isHeapName } from '../../../../grouping/existing-folders/heap-names';
import { groupableOf } from '../../../../grouping/vault-notes';
import type { Job } from '../../../../model/job';
import { folderOf, isWithin, nameOf } from '../../../../notes/paths';
import type { VaultText } from '../../../../notes/vault-scan';
import { groupBy } from '../../../../text/group-by';
import type { Check, CheckResult } from '../check';
import { mayMove } from '../fixes/may-move';
import { speaksForFolder, type Library } from '../library';
import { hashText } from '../shingles';

/** Each note is judged by a classifier that learnt from the other parts. More parts cost a training each. */
const PARTS = 3;
/** With fewer folders the classifier is sure too easily. */
const LEAST_FOLDERS = 4;
const LEAST_NOTES = 6;
/** A folder whose own notes are recognised less often than this is not kept by subject. */
const RECOGNISED_SHARE = 0.7;
/** How far the other folder must be ahead of the note's own. A typical note scores about 1. */
const LEAD = 0.8;

interface Judged {
  note: VaultText;
  filing: Filing;
  words: string[];
}

async function judgeUnseen(notes: VaultText[], job: Job): Promise<Judged[]> {
  const judged: Judged[] = [];
  for (let part = 0; part < PARTS; part++) {
    const isHeld = ({ path }: VaultText): boolean => hashText(path) % PARTS === part;
    const filer = await Filer.learn(
      notes.filter((note) => !isHeld(note)).map((note) => groupableOf(note)),
      job,
    );
    for (const note of notes.filter(isHeld)) {
      await job.report('finding', judged.length, notes.length);
      const filing = filer.suggest(groupableOf(note));
      const isElsewhere = filing.sure && filing.folders[0].folder !== folderOf(note.path);
      judged.push({
        note,
        filing,
        words: isElsewhere ? filer.wordsFor(groupableOf(note), filing.folders[0].folder) : [],
      });
    }
  }
  return judged;
}

/** A link to or from a neighbour shows that the note is there on purpose. A folder's index lists every note. */
function isTiedTo(neighbours: Judged[], path: string, links: Library['links']): boolean {
  return neighbours.some(({ note }) => links.get(path)?.has(note.path) || links.get(note.path)?.has(path));
}

export const misfiled: Check = {
  name: 'misfiled',
  heading: 'Notes that may be misfiled',
  async find({ context, filed, links }, job) {
    const ordinary = filed.filter((note) => !speaksForFolder(note));
    const folders = [...groupBy(ordinary, ({ path }) => folderOf(path))].filter(
      ([folder]) => folder !== '' && !isHeapName(nameOf(folder)),
    );
    if (folders.filter(([, notes]) => notes.length >= LEAST_NOTES).length < LEAST_FOLDERS) return [];
    const judged = await judgeUnseen(
      folders.flatMap(([, notes]) => notes),
      job,
    );
    const found: CheckResult[] = [];
    for (const [home, members] of groupBy(judged, ({ note }) => folderOf(note.path))) {
      const recognised = members.filter(({ filing }) => filing.folders.at(0)?.folder === home);
      if (members.length < LEAST_NOTES || recognised.length < members.length * RECOGNISED_SHARE) continue;
      for (const { note, filing, words } of members.filter((member) => member.filing.sure)) {
        const { path } = note;
        const { folder, score } = filing.folders[0];
        const own = filing.folders.find((each) => each.folder === home)?.score ?? 0;
        if (isWithin(folder, home) || isWithin(home, folder) || score - Math.max(own, 0) < LEAD) continue;
        if (!mayMove(context.settings, path, folder) || isTiedTo(members, path, links)) continue;
        const detail = `It reads like the notes in ${folder} (${words.join(', ')}), and unlike those in ${home}.`;
        found.push({ path, detail, fix: { kind: 'move', folder }, facts: [path, folder] });
      }
    }
    return found;
  },
};
