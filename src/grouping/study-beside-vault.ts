import type { Cluster, Groupable } from '../model/cluster';
import type { Guide } from '../model/guide';
import type { Job } from '../model/job';
import { folderOf, nameOf, pathKey } from '../notes/paths';
import { groupBy } from '../text/group-by';
import { KIN_LIKENESS, withoutChanceGroups } from './groups/chance-groups';
import { filingsOf, findHomes, type Home } from './existing-folders/joining';
import { paceOf, unmeasured } from './progress';
import { buildCorpus } from './likeness/corpus';
import { withSharedHomes } from './projects/vault-folders';
import { studyNotes, SMALL_CORPUS, type Study, type StudyOptions } from './study';
import { countingThroughAll, subsetOf } from './study-of-part';
import { without } from './tree/folder';
import { SMALLEST_GROUP } from './groups/subjects';

const ROUNDS = 4;
/** What is left of groups that joined folders meets by chance, in groups smaller than this. */
const BEYOND_CHANCE = 8;

export interface Options extends StudyOptions {
  /** Folders that are settled already, by a note's index. */
  homes?: ReadonlyMap<number, Home>;
}

/** Of notes that are too few to be told apart in groups, those that are on one subject. */
async function kinAmong(few: number[], notes: Groupable[], job: Job): Promise<number[]> {
  const { vectors, given } = await buildCorpus(subsetOf(notes, few), paceOf(job));
  const rows = vectors.rows.map(({ ids, values }) => new Map(Array.from(ids, (id, at) => [id, values[at]])));
  const alike = (a: Map<number, number>, b: Map<number, number>): boolean =>
    a !== b && [...a].reduce((sum, [id, value]) => sum + value * (b.get(id) ?? 0), 0) >= KIN_LIKENESS;
  const kin = rows.flatMap((row, at) => (rows.filter((other) => alike(row, other)).length >= 2 ? few[given[at]] : []));
  return kin.length >= SMALLEST_GROUP ? kin : [];
}

/** A study of some of the notes, which still counts through all of them. */
export async function studySome(notes: Groupable[], some: number[], options: Options, job: Job): Promise<Study> {
  const studyOf = (wanted: number[]): Promise<Study> => studyNotes(subsetOf(notes, wanted), options, job);
  const hasProject = async (): Promise<boolean> =>
    some.some((note) => notes[note].mentions?.length) && !(await (await studyOf(some)).group(0, job)).smallCorpus;
  const members = some.length < SMALL_CORPUS && !(await hasProject()) ? await kinAmong(some, notes, job) : some;
  const study = countingThroughAll(await studyOf(members), notes, members, options);
  return {
    ...study,
    async group(detail, groupJob) {
      const { clusters, unclassified, suggestions, smallCorpus } = await study.group(detail, groupJob);
      const rationale = 'These notes are on one subject, which has no folder yet.';
      return {
        clusters: smallCorpus ? clusters.map((cluster) => ({ ...cluster, rationale })) : clusters,
        unclassified: [...unclassified, ...without(some, members)],
        smallCorpus: false,
        suggestions,
      };
    },
  };
}

/** The groups among notes that fit none of the folders of the `filed` ones. */
export async function newSubjects(notes: Groupable[], filed: Groupable[], job: Job, guide?: Guide): Promise<Cluster[]> {
  if (notes.length < SMALLEST_GROUP) return [];
  const quiet = unmeasured(job);
  const study = await studySome(notes, [...notes.keys()], { regroup: true, guide }, quiet);
  return (await withoutChanceGroups(await study.group(0, quiet), notes, filed, quiet)).clusters;
}

function homeClusters(homes: Map<number, Home>, filed: Groupable[]): Cluster[] {
  const projects = new Set(
    filed.filter(({ path }) => pathKey(nameOf(path)) === pathKey('PRD.md')).map(({ path }) => folderOf(path)),
  );
  return Array.from(
    groupBy(homes, ([, { folder }]) => folder),
    ([home, joining]): Cluster => ({
      name: nameOf(home),
      home,
      parents: [],
      type: projects.has(home) ? 'project' : 'reference',
      keywords: [],
      confidence: joining.reduce((sum, [, { confidence }]) => sum + confidence, 0) / joining.length,
      rationale: ['Your vault has this folder already.', ...new Set(joining.map(([, { reason }]) => reason))].join(' '),
      members: joining.map(([note, { confidence }]) => ({ note, confidence })).sort((a, b) => a.note - b.note),
    }),
  ).sort((a, b) => b.members.length - a.members.length);
}

/**
 * `studyNotes` for a vault that has folders. Notes that belong with some of the `filed` ones come as a cluster whose
 * `home` is their folder, the same at every detail. The caller leaves out notes whose folders must not be joined.
 */
export async function studyBesideVault(
  notes: Groupable[],
  filed: Groupable[],
  options: Options,
  job: Job,
): Promise<Study> {
  if (filed.length === 0 || notes.length === 0) return studyNotes(notes, options, job);
  const quiet = unmeasured(job);
  const homes = new Map(options.homes);
  const dropped = new Set<number>();
  const homeless = (): number[] => [...notes.keys()].filter((note) => !homes.has(note) && !dropped.has(note));
  let rest = await studySome(notes, homeless(), options, quiet);
  const filings = homes.size < notes.length ? await filingsOf(notes, filed, quiet) : [];
  const remnants = new Set<number>();
  // What is left falls into other groups, which may again be on an existing folder's subject, or on none.
  for (let round = 0; round < ROUNDS && homeless().length > 0; round++) {
    const clustering = await rest.group(0, quiet);
    const found = findHomes(notes, clustering, filings, options.regroup);
    for (const [note, home] of found) homes.set(note, home);
    const before = dropped.size;
    for (const { members } of clustering.clusters.filter(({ project }) => !project)) {
      const left = members.map(({ note }) => note).filter((note) => !found.has(note));
      const odd = left.filter((note) => remnants.has(note) && !filings[note].stray);
      if (left.length < BEYOND_CHANCE && odd.length > left.length / 2) for (const note of left) dropped.add(note);
      if (left.length < members.length) for (const note of left) remnants.add(note);
    }
    if (found.size === 0 && dropped.size === before) break;
    rest = await studySome(notes, homeless(), options, quiet);
  }
  const joining = homeClusters(homes, filed);
  const taken = [...new Set(filed.map(({ path }) => folderOf(path)))];
  return {
    async group(detail, groupJob) {
      const clustering = await withoutChanceGroups(
        await rest.group(detail, groupJob),
        notes,
        filed,
        unmeasured(groupJob),
      );
      // Suggestions give clusters by index, so the new ones stay first.
      return {
        ...clustering,
        clusters: withSharedHomes(clustering.clusters, joining),
        unclassified: [...clustering.unclassified, ...dropped],
        taken,
      };
    },
    split: (members, splitJob) => rest.split(members, splitJob),
  };
}
