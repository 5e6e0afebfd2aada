import type { Cluster, Groupable } from '../model/cluster';
import { unmeasured } from './progress';
import { studyNotes, type Study, type StudyOptions } from './study';

export function subsetOf(notes: Groupable[], members: number[]): Groupable[] {
  const places = new Map(members.map((note, at) => [note, at]));
  return members.map((note) => ({ ...notes[note], links: notes[note].links.flatMap((to) => places.get(to) ?? []) }));
}

const restored = (cluster: Cluster, members: number[]): Cluster => ({
  ...cluster,
  members: cluster.members.map((member) => ({ ...member, note: members[member.note] })),
});

/** A study of the `members` alone, made to count through all the notes. It can split any of them. */
export function countingThroughAll(study: Study, notes: Groupable[], members: number[], options: StudyOptions): Study {
  const places = new Map(members.map((note, at) => [note, at]));
  return {
    async group(detail, job) {
      const clustering = await study.group(detail, job);
      return {
        ...clustering,
        clusters: clustering.clusters.map((cluster) => restored(cluster, members)),
        unclassified: clustering.unclassified.map((note) => members[note]),
      };
    },
    async split(wanted, job) {
      const known = wanted.flatMap((note) => places.get(note) ?? []);
      if (known.length === wanted.length) return (await study.split(known, job)).map((part) => restored(part, members));
      const own = await studyNotes(subsetOf(notes, wanted), { ...options, regroup: true }, unmeasured(job));
      return (await own.split([...wanted.keys()], job)).map((part) => restored(part, wanted));
    },
  };
}
