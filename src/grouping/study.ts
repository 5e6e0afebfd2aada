import type { Cluster, Clustering, Groupable } from '../model/cluster';
import type { Guide } from '../model/guide';
import type { Job } from '../model/job';
import { keptFolders } from './existing-folders/source-folders';
import { divide } from './groups/division';
import { findSubjects, SMALLEST_GROUP } from './groups/subjects';
import { buildCorpus, type Corpus } from './likeness/corpus';
import { membersByLabel } from './likeness/sparse';
import { withoutKnownNames } from './naming/known-names';
import { Namer } from './naming/namer';
import { paceOf, stretch, type Pace } from './progress';
import { withProjects } from './projects/folders';
import { describeParts, describeTree } from './tree/describe';
import { coarser, finer } from './tree/detail';
import { allNotesOf, labelsOf, without, type Folder } from './tree/folder';
import type { Grower } from './tree/sub-folders';
import { suggest } from './tree/suggest';
import { growTree } from './tree/tree';

/** Fewer notes than this cannot fill two groups. */
export const SMALL_CORPUS = 2 * SMALLEST_GROUP;
/** A grouping takes up the progress where the study left it, so that one job can do both. */
const STUDY_SHARE = 0.6;
const TOO_FEW = 'There are too few notes to tell groups apart, so they stay together.';

/** What has been learnt about some notes. Notes go in and come out by their index in the input. */
export interface Study {
  /** There only if it is of all the notes, and of no others. */
  corpus?: Corpus;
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

/** Notes that are too few to be told apart stay together, under a plain name if they share none. */
function togetherIn({ corpus, namer }: Grower): Folder[] {
  if (corpus.notes.length === 0) return [];
  const notes = [...corpus.notes.keys()];
  const name = namer.any(namer.offerFor(notes));
  return [{ notes, children: [], name: name.kind === 'mixed' ? { ...name, text: 'Notes' } : name }];
}

/** Does the costly part of grouping once. Unless `regroup` is set, source folders that already make sense are kept. */
export async function studyNotes(notes: Groupable[], { regroup, guide }: StudyOptions, job: Job): Promise<Study> {
  const studying = stretch(paceOf(job), 0, STUDY_SHARE);
  const corpus = await buildCorpus(notes, stretch(studying, 0, 0.8));
  corpus.usable = guide && withoutKnownNames(guide);
  const namer = new Namer(corpus);
  const at = (pace: Pace, from: number, to: number): Grower => ({ corpus, namer, pace: stretch(pace, from, to) });
  const few = notes.length < SMALL_CORPUS;
  const inSource = regroup || few ? [] : await keptFolders(corpus, stretch(studying, 0.8, 0.85));
  const guided = notes.some(({ mentions }) => mentions?.length);
  const folders = guided ? await withProjects(corpus, inSource, stretch(studying, 0.85, 0.9)) : inSource;
  const smallCorpus = few && folders.length === 0;
  const fixed = labelsOf(
    folders.map(({ members }) => members),
    notes.length,
  );
  const labels = smallCorpus ? fixed : await findSubjects(corpus, fixed, stretch(studying, 0.9, 1));
  const kept = membersByLabel(labels).slice(0, folders.length);
  const trees = new Map<number, Folder[]>();

  /** Each tree is cut from the one before it, so a step never goes the wrong way. */
  const treeAt = async (detail: number, pace: Pace): Promise<Folder[]> => {
    const known = trees.get(detail);
    if (known) return known;
    const tree = smallCorpus
      ? togetherIn(at(pace, 0, 1))
      : detail === 0
        ? await growTree(at(pace, 0, 1), labels, folders.length)
        : await (detail < 0 ? coarser : finer)(
            at(pace, 0.5, 1),
            await treeAt(detail - Math.sign(detail), stretch(pace, 0, 0.5)),
          );
    trees.set(detail, tree);
    return tree;
  };

  return {
    corpus,
    async group(detail, groupJob) {
      const pace = stretch(paceOf(groupJob), STUDY_SHARE, 1);
      const tree = await treeAt(Math.min(Math.max(Math.round(detail) || 0, -2), 2), stretch(pace, 0, 0.7));
      const clusters = await describeTree(
        at(pace, 0.7, 0.9),
        tree,
        folders.map((folder, label) => ({ folder, members: kept[label] })),
      );
      const suggestions = await suggest(at(pace, 0.9, 1), tree, kept, clusters);
      await pace(1);
      const placed = [...kept, ...tree.map(allNotesOf)].flat();
      return {
        clusters: smallCorpus ? clusters.map((cluster) => ({ ...cluster, rationale: TOO_FEW })) : clusters,
        unclassified: without([...notes.keys()], placed).map((note) => corpus.given[note]),
        smallCorpus,
        suggestions,
      };
    },
    async split(members, splitJob) {
      const pace = paceOf(splitJob);
      const wanted = new Set(members);
      const places = [...corpus.given.keys()].filter((note) => wanted.has(corpus.given[note]));
      const division = await divide(corpus, places, stretch(pace, 0, 0.5));
      return division ? describeParts(at(pace, 0.5, 1), division.parts) : [];
    },
  };
}
