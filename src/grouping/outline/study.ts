import type { Cluster, Clustering, Groupable } from '../../model/cluster';
import type { Job } from '../../model/job';
import { proposesRest, type Wanted, type WantedFolder } from '../../model/outline';
import { folderOf, isWithin, pathKey } from '../../notes/paths';
import type { Home } from '../existing-folders/joining';
import { typeOf } from '../groups/group-type';
import { NONE, SMALLEST_GROUP } from '../groups/subjects';
import { buildCorpus, type Corpus } from '../likeness/corpus';
import { membersByLabel, sampleOf } from '../likeness/sparse';
import { paceOf, stretch, unmeasured } from '../progress';
import { SMALL_CORPUS, type Study } from '../study';
import { studyBesideVault, studySome, type Options } from '../study-beside-vault';
import { countingThroughAll, subsetOf } from '../study-of-part';
import { agreementWith } from './agreement';
import { claimsOf, type Claims } from './claims';
import { placeRest } from './rest';
import type { Wish } from './wish';

/** The type of so many notes is that of them all. */
const TYPE_SAMPLE = 60;
const CATCH_ALL = /^(?:misc|miscellaneous|other|others|everything else)$/i;
const SURE_OF_PROJECT = 0.9;

/** The notes by their index in the input, and the folders by theirs in the outline. */
export type Taken = Claims & { corpus: Corpus };

/** Decides which of the wanted folders takes each note. */
export async function takenBy(wanted: Wanted, notes: Groupable[], regroup: boolean, job: Job): Promise<Taken> {
  const { folders } = wanted;
  const pace = paceOf(job);
  const all = [...notes];
  const taught = folders.map(({ teachers }) => teachers.map((teacher) => all.push({ ...teacher, links: [] }) - 1));
  const corpus = await buildCorpus(all, stretch(pace, 0, 0.5));
  const places = new Int32Array(all.length);
  corpus.given.forEach((index, place) => (places[index] = place));
  const indexes = new Map(folders.map(({ folder }, at) => [pathKey(folder), at]));
  const wishes = folders.map(({ folder, label, words, examples, suggested, holds }, at): Wish => ({
    // The inbox draws nothing. It only takes what it is given, and what no other folder does.
    phrases: holds === 'unclassified' ? [''] : [label, ...words],
    examples: holds === 'unclassified' ? [] : [...examples, ...suggested, ...taught[at]].map((note) => places[note]),
    parent: folder.includes('/') ? indexes.get(pathKey(folderOf(folder))) : undefined,
  }));
  const claims = await claimsOf(corpus, wishes, wanted, regroup, stretch(pace, 0.5, 1));
  const suggested = folders.flatMap((folder) => folder.suggested).map((note) => places[note]);
  const agreement = suggested.length > 0 ? await agreementWith(corpus, claims.labels, stretch(pace, 1, 1)) : [];
  for (const note of suggested) claims.confidences[note] = agreement[note];
  const given = places.subarray(0, notes.length);
  const [labels, under, nearest] = [claims.labels, claims.under, claims.nearest].map((each) =>
    given.map((at) => each[at]),
  );
  const confidences = Float32Array.from(given, (at) => claims.confidences[at]);

  // A note that is plainly about one of the user's projects goes to that, or is left for it to gather.
  const gathers = proposesRest(wanted);
  notes.forEach(({ mentions }, note) => {
    if (mentions?.[0]?.strength !== 'clear' || confidences[note] === 1) return;
    const home = folders.findIndex(({ project }) => project === mentions[0].project.name);
    const inside =
      home !== NONE && labels[note] !== NONE && isWithin(folders[labels[note]].folder, folders[home].folder);
    if (!inside && (home !== NONE || gathers)) [labels[note], confidences[note]] = [home, SURE_OF_PROJECT];
  });
  folders.forEach(({ holds, examples, suggested: given }, at) => {
    if (holds === 'unclassified') for (const note of [...examples, ...given]) labels[note] = at;
  });
  return { labels, confidences, under, nearest, corpus };
}

function typeFor({ folder, project }: WantedFolder, { folders }: Wanted, notes: Groupable[]): Cluster['type'] {
  const around = folders.filter((each) => each.folder !== '' && isWithin(folder, each.folder));
  const root = around.filter(({ holds }) => holds === 'project' || holds === 'meeting').at(-1);
  if (root?.holds === 'meeting') return 'meeting';
  // Only a folder that the user has called a project gets a project's notes.
  if (project !== undefined || (root && root.folder !== folder) || around.some((each) => each.project))
    return 'project';
  return notes.length > 0 && typeOf(sampleOf(notes, TYPE_SAMPLE)) === 'meeting' ? 'meeting' : 'reference';
}

function clustersOf(wanted: Wanted, notes: Groupable[], { labels, confidences }: Taken): Cluster[] {
  const { folders, implied } = wanted;
  const members = folders.map((): Cluster['members'] => []);
  labels.forEach((label, note) =>
    members[label]?.push({ note, confidence: confidences[note], placed: confidences[note] === 1 }),
  );
  return folders.map((wish, at) => ({
    name: wish.label,
    home: wish.folder,
    parents: [],
    project: wish.project,
    wanted: !implied && wish.folder !== '' && wish.holds !== 'unclassified',
    type: typeFor(
      wish,
      wanted,
      members[at].map(({ note }) => notes[note]),
    ),
    keywords: wish.words,
    confidence: members[at].reduce((sum, { confidence }) => sum + confidence, 0) / members[at].length || 1,
    rationale: implied
      ? 'You said in the interview that you keep these.'
      : wish.suggested.length > 0
        ? 'The assistant proposed this folder.'
        : 'You asked for this folder.',
    members: members[at],
  }));
}

/** A folder called “Other” is for what suits no other. */
function withCatchAll(clustering: Clustering): Clustering {
  const { clusters, unclassified } = clustering;
  const other = clusters.find(({ wanted, name, home }) => wanted && CATCH_ALL.test(name) && !home?.includes('/'));
  if (!other) return clustering;
  const members = [...other.members, ...unclassified.map((note) => ({ note, confidence: 0 }))];
  return {
    ...clustering,
    unclassified: [],
    clusters: clusters.map((each) => (each === other ? { ...other, members } : each)),
  };
}

/** The notes that no wanted folder took, grouped as usual. A handful stay together only if they are on one subject. */
async function studyRest(
  notes: Groupable[],
  left: number[],
  filed: Groupable[],
  options: Options,
  job: Job,
): Promise<Study> {
  if (filed.length === 0 && left.length < SMALL_CORPUS) return studySome(notes, left, options, job);
  const homes = new Map<number, Home>();
  left.forEach((note, at) => {
    const home = options.homes?.get(note);
    if (home) homes.set(at, home);
  });
  const study = await studyBesideVault(subsetOf(notes, left), filed, { ...options, homes }, job);
  return countingThroughAll(study, notes, left, options);
}

/** A note or two with the word “idea” in their titles are no sign of that kind of note, so they start no folder. */
function withoutStragglers({ folders }: Wanted, labels: Int32Array): void {
  membersByLabel(labels).forEach((members, folder) => {
    if (members.length < SMALLEST_GROUP && folders[folder].teachers.length === 0)
      for (const note of members) labels[note] = NONE;
  });
}

/** `studyBesideVault` for someone who has said which folders they want. Those are the same at every detail. */
export async function studyByOutline(
  notes: Groupable[],
  filed: Groupable[],
  wanted: Wanted | null,
  options: Options,
  job: Job,
): Promise<Study> {
  if (!wanted || notes.length === 0) return studyBesideVault(notes, filed, options, job);
  const proposes = proposesRest(wanted);
  const taken = await takenBy(wanted, notes, options.regroup, proposes ? unmeasured(job) : job);
  // What follows the earlier notes of its source folder goes on doing so.
  if (wanted.implied) for (const note of options.homes?.keys() ?? []) taken.labels[note] = NONE;
  if (wanted.implied) withoutStragglers(wanted, taken.labels);
  const left = [...notes.keys()].filter((note) => taken.labels[note] === NONE);
  if (wanted.implied && left.length === notes.length) return studyBesideVault(notes, filed, options, job);
  const own = clustersOf(wanted, notes, taken);
  const rest = await studyRest(notes, proposes ? left : [], filed, options, job);
  return {
    corpus: taken.corpus.notes.length === notes.length ? taken.corpus : undefined,
    async group(detail, groupJob) {
      const found = proposes
        ? await rest.group(detail, groupJob)
        : { clusters: [], unclassified: left, smallCorpus: false, closed: true, suggestions: [] };
      const all = withCatchAll(placeRest(found, own, wanted, taken));
      const inbox = wanted.folders.find(({ holds }) => holds === 'unclassified')?.folder;
      const waiting = all.clusters.filter(({ home }) => home !== undefined && home === inbox);
      return {
        ...all,
        clusters: all.clusters.filter(
          (cluster) => !waiting.includes(cluster) && (cluster.members.length > 0 || cluster.wanted),
        ),
        unclassified: [...all.unclassified, ...waiting.flatMap(({ members }) => members.map(({ note }) => note))],
      };
    },
    split: (members, splitJob) => rest.split(members, splitJob),
  };
}
