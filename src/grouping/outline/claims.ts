import { proposesRest, type Wanted } from '../../model/outline';
import { LOW_CONFIDENCE } from '../../model/plan';
import { groupBy } from '../../text/group-by';
import { keptFolders } from '../existing-folders/source-folders';
import { findSubjects, NONE } from '../groups/subjects';
import type { Corpus } from '../likeness/corpus';
import { membersByLabel } from '../likeness/sparse';
import { stretch, type Pace } from '../progress';
import { fileNotes, type Filed } from './filing';
import { followersOf } from './followers';
import { Pull } from './pull';
import type { Wish } from './wish';

/** The share of some notes that must go to one folder for the others to go along. */
const MOST = 0.5;
/** For a note that only goes along with others. */
const CARRIED = 0.45;

export interface Claims extends Filed {
  /** For each note, the open folder that it belongs somewhere under, or `NONE`. */
  under: Int32Array;
  /** For each note, the folder that it suits best, whether or not that takes it. */
  nearest: Int32Array;
}

/** The label that most of these notes have. */
export function labelOfMost(notes: number[], labels: Int32Array): number {
  const votes = [...groupBy(notes, (note) => labels[note])];
  return votes.find(([, voters]) => voters.length > MOST * notes.length)?.[0] ?? NONE;
}

/** Where Seedbed may propose folders, an outline's folder must be better for a note than the subject that it has anyway. */
async function withRestLeft(corpus: Corpus, wishes: Wish[], open: boolean[], best: Filed, pace: Pace): Promise<Claims> {
  const count = corpus.notes.length;
  const none = (): Int32Array => new Int32Array(count).fill(NONE);
  const subjects = await findSubjects(corpus, none(), stretch(pace, 0, 0.3));
  const groups = membersByLabel(subjects);
  const claims: Claims = { labels: none(), confidences: new Float32Array(count), under: none(), nearest: best.labels };
  const { labels, confidences, under } = claims;
  wishes.forEach(({ examples }, folder) => {
    for (const note of examples) [labels[note], confidences[note]] = [folder, 1];
  });
  const isFree = Array.from(labels, (label) => label === NONE);
  const pull = new Pull(corpus);
  const strongest = [new Float32Array(count), new Float32Array(count)];
  for (const [folder, wish] of wishes.entries()) {
    await pace(0.3 + (0.7 * folder) / wishes.length);
    const now = { labels: subjects, target: groups.length, mayMove: (note: number) => isFree[note], homeClue: () => 0 };
    const [into, odds] = open[folder] ? [under, strongest[0]] : [labels, strongest[1]];
    for (const { note, confidence } of followersOf(corpus, pull, wish, now)) {
      const strength = confidence + Number(best.labels[note] === folder);
      if (strength <= odds[note]) continue;
      [into[note], odds[note]] = [folder, strength];
      if (!open[folder]) confidences[note] = best.labels[note] === folder ? best.confidences[note] : CARRIED;
    }
  }
  for (const members of groups) {
    const folder = labelOfMost(members, labels);
    for (const note of members.filter((each) => labels[each] === NONE && best.labels[each] === folder))
      [labels[note], confidences[note]] = [folder, Math.min(best.confidences[note], CARRIED)];
  }
  return claims;
}

/** The doubtful notes of a source's folder follow the rest of it. With `whole`, all do, or none leaves it. */
async function keepTogether(
  corpus: Corpus,
  { labels, confidences }: Claims,
  whole: boolean,
  pace: Pace,
): Promise<void> {
  for (const { members } of await keptFolders(corpus, pace)) {
    const folder = labelOfMost(members, labels);
    if (folder === NONE && !whole) continue;
    for (const note of members) {
      if (labels[note] === folder || confidences[note] >= (whole ? 1 : LOW_CONFIDENCE)) continue;
      [labels[note], confidences[note]] = [folder, CARRIED];
    }
  }
}

/** Which of the wanted folders takes each note. `wishes` are those folders in the corpus's terms. */
export async function claimsOf(
  corpus: Corpus,
  wishes: Wish[],
  wanted: Wanted,
  regroup: boolean,
  pace: Pace,
): Promise<Claims> {
  const open = wanted.folders.map((folder) => folder.open);
  const best = await fileNotes(corpus, wishes, stretch(pace, 0, 0.5));
  const claims = proposesRest(wanted)
    ? await withRestLeft(corpus, wishes, open, best, stretch(pace, 0.5, 0.9))
    : { ...best, under: best.labels.map(() => NONE), nearest: best.labels };
  if (!regroup) await keepTogether(corpus, claims, wanted.implied, stretch(pace, 0.9, 1));
  return claims;
}
