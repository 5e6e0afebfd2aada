import type { Clustering, Groupable } from '../model/cluster';
import type { Job } from '../model/job';
import { describeGroups } from './describe';
import { paceOf, stretch } from './pace';
import { studyPile } from './pile';
import { keptFolders } from './source-folders';
import { findSubjects, NONE, SMALLEST_GROUP } from './subjects';

/** Fewer notes than this cannot fill two groups. */
const SMALL_CORPUS = 2 * SMALLEST_GROUP;

/** Proposes folders for the notes. Unless `regroup` is set, source folders that already make sense are kept. */
export async function groupNotes(notes: Groupable[], options: { regroup: boolean }, job: Job): Promise<Clustering> {
  const pace = paceOf(job);
  const pile = await studyPile(notes, stretch(pace, 0, 0.65));
  if (notes.length < SMALL_CORPUS) {
    const clusters = await describeGroups(pile, new Int32Array(notes.length), [], stretch(pace, 0.65, 1));
    await pace(1);
    const rationale = 'There are too few notes to tell groups apart, so they stay together.';
    return { clusters: clusters.map((cluster) => ({ ...cluster, rationale })), unclassified: [], smallCorpus: true };
  }
  const folders = options.regroup ? [] : await keptFolders(pile, stretch(pace, 0.65, 0.72));
  const fixed = new Int32Array(notes.length).fill(NONE);
  folders.forEach(({ members }, label) => members.forEach((note) => (fixed[note] = label)));
  const labels = await findSubjects(pile, fixed, stretch(pace, 0.72, 0.82));
  const clusters = await describeGroups(pile, labels, folders, stretch(pace, 0.82, 1));
  await pace(1);
  return { clusters, unclassified: pile.given.filter((_, note) => labels[note] === NONE), smallCorpus: false };
}
