import type { Cluster } from '../../model/cluster';
import { LOW_CONFIDENCE } from '../../model/plan';
import { safeFolderName } from '../../notes/names';
import { joinPath, pathKey } from '../../notes/paths';
import { counted, quotedSeries } from '../../text/wording';
import type { KeptFolder } from '../existing-folders/source-folders';
import { measureConfidence } from '../groups/confidence';
import type { Corpus } from '../likeness/corpus';
import { MOST, shareOf, type Candidate, type Name, type Namer } from '../naming/namer';
import { stretch } from '../progress';
import { allNotesOf, labelsOf, largestFirst, type Folder } from './folder';
import type { Grower } from './sub-folders';

/** The user put the note there, so it never needs a look, however unlike its neighbours it is. */
const KEPT_CONFIDENCE = 0.7;
/** A group is shown as clear only under one name that is true of nearly all its notes. */
const UNCLEAR = { confidence: 0.75, cover: 0.75 };

const rounded = (value: number): number => Math.round(value * 100) / 100;

/** A note that was only drawn into a project is as doubtful as any other. */
const placedByUser = ({ notes }: Corpus, { members, project, parents }: KeptFolder): number[] =>
  project && parents.length === 0
    ? members.filter((note) => notes[note].mentions?.some((mention) => mention.project === project))
    : members;

function whyKept(folder: KeptFolder, size: number): string {
  if (folder.project && folder.parents.length === 0)
    return `These notes name your project “${folder.name}”, or are very like the ones that do.`;
  const joined = size - folder.members.length;
  const others = joined > 0 ? `, and ${counted(joined, 'loose note')} on the same subject joined them` : '';
  return `These notes were already together in “${folder.name}”${others}.`;
}

function whyTogether({ name: { kind, keywords, text }, isSeries }: Folder): string {
  if (kind === 'year') return `These are the notes of the series from ${text}.`;
  if (isSeries) return 'These notes are one series.';
  if (kind === 'mixed')
    return 'No one subject covers these notes. They are only more like each other than like the rest.';
  if (keywords.length === 0) return 'These notes have few words in common.';
  const lead = kind === 'pair' ? 'These notes are on two subjects, and' : 'These notes';
  return `${lead} share words such as ${quotedSeries(keywords.slice(0, 3))}.`;
}

function mostConfidence({ name: { kind, cover }, isSeries }: Folder): number {
  if (kind === 'mixed') return LOW_CONFIDENCE - 0.05;
  return kind === 'pair' || (cover < UNCLEAR.cover && !isSeries) ? UNCLEAR.confidence : 1;
}

/** Where the vault has the project's folder, its notes and sub-folders go there. */
function asProject({ project, parents, name }: KeptFolder): Partial<Cluster> | undefined {
  const below = [...parents, name].slice(1).map(safeFolderName);
  const home = project?.folder && joinPath(project.folder, ...below);
  return project && { type: 'project', project: project.name, ...(home && { home }) };
}

/** Each type has its own root, so a project's sub-folders take its type in order to stay inside it. */
function keepProjectsWhole(kept: Cluster[]): void {
  const projects = new Set(
    kept.filter(({ type }) => type === 'project').map(({ parents, name }) => [...parents, name].join('/')),
  );
  for (const cluster of kept) {
    if (cluster.parents.some((_, depth) => projects.has(cluster.parents.slice(0, depth + 1).join('/'))))
      cluster.type = 'project';
  }
}

/** Of siblings that would share a name, the largest keeps it. Each other takes its next, or a number. */
function withDistinctNames(namer: Namer, siblings: Folder[], reserved: string[] = []): Folder[] {
  const taken = new Set(reserved.map(pathKey));
  const isFree = ({ text }: Candidate | Name): boolean => !taken.has(pathKey(safeFolderName(text)));
  return largestFirst(siblings).map((folder) => {
    let name = isFree(folder.name)
      ? folder.name
      : (namer.single(namer.offerFor(allNotesOf(folder)), isFree) ?? folder.name);
    for (let number = 2; !isFree(name); number++)
      name = { ...name, text: `${folder.name.text.slice(0, 50)} ${number}` };
    taken.add(pathKey(safeFolderName(name.text)));
    return {
      ...folder,
      name: { ...name, type: folder.name.type },
      children: withDistinctNames(namer, folder.children),
    };
  });
}

/** The folders that a note is judged in. Doubt between two sub-folders of one subject is not worth a look. */
const subjectsOf = (folder: Folder): number[][] =>
  folder.isRoof ? [folder.notes, ...folder.children.flatMap(subjectsOf)] : [allNotesOf(folder)];

/** A cluster for each kept folder, which `members` fills, and for each folder of the tree that has notes of its own. The largest come first. */
export async function describeTree(
  { corpus, namer, pace }: Grower,
  tree: Folder[],
  kept: { folder: KeptFolder; members: number[] }[] = [],
): Promise<Cluster[]> {
  const subjects = [...kept.map(({ members }) => members), ...tree.flatMap(subjectsOf)].filter(
    ({ length }) => length > 0,
  );
  const confidences = await measureConfidence(corpus, labelsOf(subjects, corpus.notes.length), stretch(pace, 0, 0.5));
  for (const note of kept.flatMap(({ folder }) => placedByUser(corpus, folder)))
    confidences[note] = KEPT_CONFIDENCE + (1 - KEPT_CONFIDENCE) * confidences[note];
  const sureOf = (notes: number[], most = 1): Pick<Cluster, 'members' | 'confidence'> => ({
    confidence: rounded(Math.min(notes.reduce((sum, note) => sum + confidences[note], 0) / notes.length, most)),
    members: notes.map((note) => ({ note: corpus.given[note], confidence: rounded(confidences[note]) })),
  });

  const clusters: Cluster[] = [];
  for (const { folder, members } of kept) {
    await pace(0.5 + (0.5 * clusters.length) / kept.length);
    const { type, keywords } = namer.offerFor(members);
    const { name, parents } = folder;
    clusters.push({
      name,
      parents,
      type,
      keywords,
      rationale: whyKept(folder, members.length),
      ...sureOf(members),
      ...asProject(folder),
    });
  }
  keepProjectsWhole(clusters);

  const add = (folder: Folder, parents: string[], type: Cluster['type']): void => {
    const {
      notes,
      name: { text: name, keywords },
    } = folder;
    if (notes.length > 0)
      clusters.push({
        name,
        parents,
        type,
        keywords,
        rationale: whyTogether(folder),
        ...sureOf(notes, mostConfidence(folder)),
      });
    for (const child of folder.children) add(child, [...parents, name], type);
  };
  const reserved = kept.map(({ folder: { parents, name } }) => parents[0] ?? name);
  for (const top of withDistinctNames(namer, tree, reserved)) add(top, [], top.name.type);
  return clusters.sort((a, b) => b.members.length - a.members.length);
}

/** A name that tells one part from the others. */
export function nameAmong(namer: Namer, part: number[], parts: number[][]): Name {
  const others = parts.filter((other) => other !== part).flat();
  return namer.any(namer.offerFor(part), ({ shownBy, cover }) => shareOf(others, shownBy) < cover * MOST);
}

/** Names the parts of one group. The names depend on the parts alone, so a suggestion and its split agree. */
export function describeParts(grower: Grower, parts: number[][]): Promise<Cluster[]> {
  return describeTree(
    grower,
    parts.map((notes) => ({ notes, children: [], name: nameAmong(grower.namer, notes, parts) })),
  );
}
