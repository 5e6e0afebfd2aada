import type { Cluster, Clustering, Groupable } from '../model/cluster';
import type { Guide } from '../model/guide';
import type { Job } from '../model/job';
import { describeGroups } from './groups/describe';
import { coarser, finer } from './groups/detail';
import { divide } from './groups/division';
import { withoutKnownNames } from './naming/known-names';
import { paceOf, stretch, type Pace } from './progress';
import { describeParts } from './groups/describe-parts';
import { buildCorpus } from './likeness/corpus';
import { withProjects } from './projects/folders';
import { keptFolders, labelsOf } from './existing-folders/source-folders';
import { findSubjects, NONE, SMALLEST_GROUP } from './groups/subjects';
import { suggest } from './groups/suggest';

/** Fewer notes than this cannot fill two groups. */
export const SMALL_CORPUS = 2 * SMALLEST_GROUP;
/** A grouping takes up the progress where the study left it, so that one job can do both. */
const STUDY_SHARE = 0.8;
const TOO_FEW = 'There are too few notes to tell groups apart, so they stay together.';

/** What has been learnt about some notes. Notes go in and come out by their index in the input. */
export interface Study {
  /** From -2, the fewest folders, to 2, the most. The default is 0. Kept source folders stay whole at every step. */
  group(detail: number, job: Job): Promise<Clustering>;
  /** Parts that together hold every member, or none if the notes have no parts. */
  split(members: number[], job: Job): Promise<Cluster[]>;
}

export interface StudyOptions {
  /** Ignores the source's own folders. */
  regroup: boolean;
  /** For the names of groups. A note says itself which projects it names. */
  guide?: Guide;
}

/** Does the costly part of grouping once. Unless `regroup` is set, source folders that already make sense are kept. */
export async function studyNotes(notes: Groupable[], { regroup, guide }: StudyOptions, job: Job): Promise<Study> {
  const studying = stretch(paceOf(job), 0, STUDY_SHARE);
  const corpus = await buildCorpus(notes, stretch(studying, 0, 0.8));
  corpus.usable = guide && withoutKnownNames(guide);
  const few = notes.length < SMALL_CORPUS;
  const kept = regroup || few ? [] : await keptFolders(corpus, stretch(studying, 0.8, 0.9));
  const guided = notes.some(({ mentions }) => mentions?.length);
  const folders = guided ? await withProjects(corpus, kept, stretch(studying, 0.85, 0.95)) : kept;
  const smallCorpus = few && folders.length === 0;
  const fixed = smallCorpus ? new Int32Array(notes.length) : labelsOf(folders, notes.length);
  const levels = new Map([[0, await findSubjects(corpus, fixed, stretch(studying, 0.9, 1))]]);

  /** Each level is cut from the one before it, so a step never goes the wrong way. */
  const labelsAt = async (detail: number, pace: Pace): Promise<Int32Array> => {
    const known = levels.get(smallCorpus ? 0 : detail);
    if (known) return known;
    const before = await labelsAt(detail - Math.sign(detail), stretch(pace, 0, 0.5));
    const labels =
      detail < 0
        ? coarser(corpus, before, folders.length)
        : await finer(corpus, before, folders.length, stretch(pace, 0.5, 1));
    levels.set(detail, labels);
    return labels;
  };

  return {
    async group(detail, groupJob) {
      const pace = stretch(paceOf(groupJob), STUDY_SHARE, 1);
      const labels = await labelsAt(Math.min(Math.max(Math.round(detail) || 0, -2), 2), stretch(pace, 0, 0.3));
      const clusters = await describeGroups(corpus, labels, folders, stretch(pace, 0.3, 0.9));
      const suggestions = await suggest(corpus, labels, folders.length, clusters, stretch(pace, 0.9, 1));
      await pace(1);
      return {
        clusters: smallCorpus ? clusters.map((cluster) => ({ ...cluster, rationale: TOO_FEW })) : clusters,
        unclassified: corpus.given.filter((_, note) => labels[note] === NONE),
        smallCorpus,
        suggestions,
      };
    },
    async split(members, splitJob) {
      const pace = paceOf(splitJob);
      const wanted = new Set(members);
      const places = [...corpus.given.keys()].filter((note) => wanted.has(corpus.given[note]));
      const division = await divide(corpus, places, stretch(pace, 0, 0.5));
      return division ? describeParts(corpus, division.parts, stretch(pace, 0.5, 1)) : [];
    },
  };
}
