import type { Groupable } from '../../model/cluster';
import type { Job } from '../../model/job';
import { folderOf, nameOf } from '../../notes/paths';
import { groupBy } from '../../text/group-by';
import { coherenceTest } from './coherence';
import { paceOf, stretch } from '../progress';
import { buildCorpus } from '../likeness/corpus';
import { findSubjects, NONE } from '../groups/subjects';

/** Someone who named a folder and put fewer notes than this in it knows what is there. */
const LEAST_JUMBLE = 30;

/** Those of these folders whose many notes have little to do with each other. */
export async function jumbledFolders(notes: Groupable[], folders: Set<string>, job: Job): Promise<Set<string>> {
  const large = [...groupBy(notes, ({ path }) => folderOf(path))]
    .filter(([folder, members]) => folders.has(folder) && members.length >= LEAST_JUMBLE)
    .map(([folder]) => folder);
  if (large.length === 0) return new Set();
  const pace = paceOf(job);
  const corpus = await buildCorpus(notes, stretch(pace, 0, 0.8));
  const subjects = await findSubjects(corpus, new Int32Array(notes.length).fill(NONE), stretch(pace, 0.8, 1));
  const coheres = coherenceTest(corpus, subjects);
  const members = groupBy([...corpus.notes.keys()], (note) => folderOf(corpus.notes[note].path));
  return new Set(large.filter((folder) => !coheres(nameOf(folder), members.get(folder) ?? [])));
}
