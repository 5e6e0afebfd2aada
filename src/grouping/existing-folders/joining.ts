import type { Cluster, Clustering, Groupable } from '../../model/cluster';
import type { Job } from '../../model/job';
import { folderOf, nameOf } from '../../notes/paths';
import { provenanceIn } from '../../notes/provenance';
import { groupBy } from '../../text/group-by';
import { wordsOf } from '../../text/tokens';
import { Filer, type Filing } from '../filing/filer';
import { plainFolderName } from './heap-names';
import { mapPaced, paceOf } from '../progress';
import { subjectRoot } from '../likeness/terms';

/** The existing folder that a note joins. */
export interface Home {
  folder: string;
  confidence: number;
  /** A sentence for the user, the same for all notes that join for one reason. */
  reason: string;
}

const REASON = 'These notes are like the ones in it.';
const CONFIDENCE = { sure: 0.9, likely: 0.6, carried: 0.4 };
/** In a group of this size, a few notes that resemble a folder more likely belong with the group. */
const OWN_SUBJECT = 5;

const rootsOf = (name: string): string[] => wordsOf(name).map((word) => subjectRoot(word) ?? word);
/** As "JSON" is of "JSON and arrays". */
const isPartOf = (name: string, whole: string): boolean =>
  name === whole || (rootsOf(name).length > 0 && rootsOf(name).every((root) => rootsOf(whole).includes(root)));
const bestOf = ({ stray, folders }: Filing): string | undefined => (stray ? undefined : folders[0].folder);

/** Seedbed's notes about a folder share a template, not a subject. */
export function teaches({ path, properties }: Groupable): boolean {
  const provenance = provenanceIn(properties);
  return folderOf(path) !== '' && (provenance === null || provenance.source_path !== undefined);
}

/** The folder whose subject a whole group is on. A shared name lowers the bar, and is never enough alone. */
function homeOfGroup({ name }: Cluster, filings: Filing[], kept: boolean): string | undefined {
  const votes = [...groupBy(filings, bestOf)].sort((a, b) => b[1].length - a[1].length);
  return votes.find(([folder, voters]) => {
    if (folder === undefined) return false;
    if (isPartOf(name, nameOf(folder))) return voters.length >= filings.length / 3;
    const sure = voters.filter((filing) => filing.sure).length;
    return voters.length >= 0.7 * filings.length && sure >= (kept ? 0.8 : 0.5) * filings.length;
  })?.[0];
}

function isSourceFolder({ name, members }: Cluster, notes: Groupable[]): boolean {
  const inside = members.filter(({ note }) =>
    folderOf(notes[note].path).split('/').map(plainFolderName).includes(name),
  );
  return inside.length > members.length / 2;
}

export async function filingsOf(notes: Groupable[], filed: Groupable[], job: Job): Promise<Filing[]> {
  const filer = await Filer.learn(filed.filter(teaches), job);
  return mapPaced(notes, paceOf(job), (note) => filer.suggest(note));
}

/** Which of some grouped notes join an existing folder. A kept source folder goes whole or not at all, and a project's notes stay with it. */
export function findHomes(
  notes: Groupable[],
  { clusters, unclassified }: Clustering,
  filings: Filing[],
  regroup: boolean,
): Map<number, Home> {
  const homes = new Map<number, Home>();
  const send = (note: number, folder = filings[note].folders[0].folder): void => {
    const level = bestOf(filings[note]) !== folder ? 'carried' : filings[note].sure ? 'sure' : 'likely';
    homes.set(note, { folder, confidence: CONFIDENCE[level], reason: REASON });
  };
  for (const note of unclassified) if (filings[note].sure) send(note);
  for (const cluster of clusters.filter(({ project }) => !project)) {
    const members = cluster.members.map(({ note }) => note);
    const kept = !regroup && isSourceFolder(cluster, notes);
    const home = homeOfGroup(
      cluster,
      members.map((note) => filings[note]),
      kept,
    );
    const sure = members.filter((note) => filings[note].sure);
    if (home !== undefined) for (const note of members) send(note, home);
    if (!kept && (home !== undefined || members.length < OWN_SUBJECT || sure.length >= 0.4 * members.length)) {
      for (const note of sure) send(note);
    }
  }
  return homes;
}
