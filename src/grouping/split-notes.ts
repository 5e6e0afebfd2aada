import type { Cluster, Groupable } from '../model/cluster';
import type { Job } from '../model/job';
import { groupNotes } from './group-notes';

export async function splitNotes(notes: Groupable[], job: Job): Promise<Cluster[]> {
  const { clusters, unclassified } = await groupNotes(notes, { regroup: true }, job);
  clusters[0]?.members.push(...unclassified.map((note) => ({ note, confidence: 0 })));
  return clusters;
}
