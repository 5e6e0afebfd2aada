import type { Clustering, Groupable } from '../model/cluster';
import type { Job } from '../model/job';
import { findCommunities } from './communities';
import { neighbourGraph } from './neighbours';
import { paceOf } from './pace';
import { membersByLabel } from './sparse';
import { countTerms } from './terms';
import { weighTerms } from './vectors';
const P = (globalThis as any).P ?? {};

export async function groupNotes(notes: Groupable[], options: { regroup: boolean }, job: Job): Promise<Clustering> {
  const pace = paceOf(job);
  const terms = await countTerms(notes, pace);
  const vectors = await weighTerms(terms.counts, terms.spread.length, pace);
  const graph = await neighbourGraph(
    vectors,
    notes.map((note) => note.links),
    pace,
  );
  const smallCorpus = notes.length < 6;
  const groups = membersByLabel(
    smallCorpus ? new Int32Array(notes.length) : await findCommunities(graph, P.res ?? 1, pace),
  );
  const large = (members: number[]): boolean => smallCorpus || members.length >= 3;
  return {
    clusters: groups.filter(large).map((members) => ({
      name: notes[members[0]].title,
      parents: [],
      type: 'reference',
      keywords: [],
      confidence: 0.5,
      rationale: 'These notes use the same words.',
      members: members.map((note) => ({ note, confidence: 0.5 })),
    })),
    unclassified: groups.filter((members) => !large(members)).flat(),
    smallCorpus,
  };
}
