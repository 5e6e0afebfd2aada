import type { Cluster } from '../../model/cluster';
import { safeFolderName } from '../../notes/names';
import { joinPath } from '../../notes/paths';
import { counted, quotedSeries } from '../../text/wording';
import { measureConfidence } from './confidence';
import { typeOf } from './group-type';
import { findKeyPhrases } from '../naming/key-phrases';
import { chooseNames, yearsOf } from '../naming/choose-names';
import { stretch, type Pace } from '../progress';
import type { Corpus } from '../likeness/corpus';
import { recipesName } from '../naming/recipes';
import type { KeptFolder } from '../existing-folders/source-folders';
import { membersByLabel, sampleOf } from '../likeness/sparse';

/** This many notes are enough to tell a group's type. */
const TYPE_SAMPLE = 24;
/** The user put the note there, so it never needs a look, however unlike its neighbours it is. */
const KEPT_CONFIDENCE = 0.7;

const rounded = (value: number): number => Math.round(value * 100) / 100;

/** A note that was only drawn into a project is as doubtful as any other. */
const placedByUser = ({ notes }: Corpus, { members, project, parents }: KeptFolder): number[] =>
  project && parents.length === 0
    ? members.filter((note) => notes[note].mentions?.some((mention) => mention.project === project))
    : members;

function rationaleFor(keywords: string[], size: number, folder: KeptFolder | undefined): string {
  if (folder?.project && folder.parents.length === 0)
    return `These notes name your project “${folder.name}”, or are very like the ones that do.`;
  if (folder) {
    const joined = size - folder.members.length;
    const others = joined > 0 ? `, and ${counted(joined, 'loose note')} on the same subject joined them` : '';
    return `These notes were already together in “${folder.name}”${others}.`;
  }
  if (keywords.length === 0) return 'These notes have few words in common.';
  return `These notes share words such as ${quotedSeries(keywords.slice(0, 3))}.`;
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

/** Turns labels into named and typed clusters, largest first. The first labels are those of the kept folders. */
export async function describeGroups(
  corpus: Corpus,
  labels: Int32Array,
  folders: KeptFolder[],
  pace: Pace,
): Promise<Cluster[]> {
  const groups = membersByLabel(labels);
  const confidences = await measureConfidence(corpus, labels, stretch(pace, 0, 0.2));
  for (const note of folders.flatMap((folder) => placedByUser(corpus, folder)))
    confidences[note] = KEPT_CONFIDENCE + (1 - KEPT_CONFIDENCE) * confidences[note];
  const types: Cluster['type'][] = [];
  const recipes: (string | undefined)[] = [];
  for (const [label, members] of groups.entries()) {
    await pace(0.2 + (0.1 * label) / groups.length);
    const sample = sampleOf(members, TYPE_SAMPLE).map((note) => corpus.notes[note]);
    types.push(typeOf(sample));
    recipes.push(recipesName(sample));
  }
  const phrases = await findKeyPhrases(corpus, groups, types, stretch(pace, 0.3, 1));
  const offers = groups.map((members, label) => ({
    ...phrases[label],
    size: members.length,
    // Where several groups hold recipes, the word would not tell them apart.
    kind: recipes.filter((name) => name === recipes[label]).length === 1 ? recipes[label] : undefined,
    years: types[label] === 'meeting' ? yearsOf(members.map((note) => corpus.notes[note])) : undefined,
  }));
  const found = chooseNames(
    offers.slice(folders.length),
    folders.map(({ parents, name }) => parents[0] ?? name),
  );

  const clusters = groups.map((members, label): Cluster => {
    const folder = folders.at(label);
    const keywords = phrases[label].phrases.slice(0, 5).map(({ text }) => text);
    return {
      name: folder?.name ?? found[label - folders.length],
      parents: folder?.parents ?? [],
      type: types[label],
      keywords,
      confidence: rounded(members.reduce((sum, note) => sum + confidences[note], 0) / members.length),
      rationale: rationaleFor(keywords, members.length, folder),
      members: members.map((note) => ({ note: corpus.given[note], confidence: rounded(confidences[note]) })),
      ...(folder && asProject(folder)),
    };
  });
  keepProjectsWhole(clusters.slice(0, folders.length));
  return clusters.sort((a, b) => b.members.length - a.members.length);
}
