import type { Clustering, Groupable } from '../model/cluster';
import type { Job } from '../model/job';
import { studyNotes } from './study';

export async function groupNotes(notes: Groupable[], options: { regroup: boolean }, job: Job): Promise<Clustering> {
  return (await studyNotes(notes, options, job)).group(0, job);
}
