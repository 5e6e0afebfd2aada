import type { Cluster, ClusterSuggestion } from '../../model/cluster';
import { pathKey } from '../../notes/paths';
import { counted, inSeries, quotedSeries } from '../../text/wording';
import { closePairs, looseGroups } from '../groups/close-calls';
import { stretch } from '../progress';
import { describeParts, nameAmong } from './describe';
import { everyFolder, labelsOf, type Folder } from './folder';
import type { Grower } from './sub-folders';

/** More would be a chore to answer. */
const MOST = { merges: 3, splits: 2 };
/** Finding and naming parts is the costly step. A corpus of more notes than this is slow to plan, and gets no splits. */
const LARGE_CORPUS = 5000;

function whyMerge(a: Cluster, b: Cluster): string {
  const shared = a.keywords.filter((word) => b.keywords.some((other) => pathKey(other) === pathKey(word)));
  const words = quotedSeries(shared.slice(0, 3));
  return `The notes in these two groups use many of the same words${words && `, such as ${words}`}.`;
}

function whySplit(parts: Cluster[]): string {
  const sizes = parts.map(({ name, members }) => `${counted(members.length, 'note')} on “${name}”`);
  return `It holds ${inSeries(sizes)}, with little overlap.`;
}

/**
 * The close calls among the folders that have no sub-folders: merges first, as they are more often right. A group is
 * in one suggestion at most, so each can be answered alone. The user's own folders and series are never questioned.
 */
export async function suggest(
  grower: Grower,
  tree: Folder[],
  kept: number[][],
  clusters: Cluster[],
): Promise<ClusterSuggestion[]> {
  const { corpus, namer, pace } = grower;
  const folders = everyFolder(tree).filter(({ notes }) => notes.length > 0);
  const isOpen = ({ children, isSeries }: Folder): boolean => children.length === 0 && !isSeries;
  const settled = [...kept, ...folders.filter((folder) => !isOpen(folder)).map(({ notes }) => notes)];
  const groups = [...settled, ...folders.filter(isOpen).map(({ notes }) => notes)];
  const labels = labelsOf(groups, corpus.notes.length);
  const homes = new Map(clusters.flatMap(({ members }, at) => members.map(({ note }) => [note, at] as const)));
  const clusterOf = groups.map(([note]) => homes.get(corpus.given[note]) ?? -1);
  const suggestions: ClusterSuggestion[] = [];
  const used = new Set<number>();
  for (const pair of closePairs(corpus, labels, settled.length)) {
    const [a, b] = pair.map((label) => clusterOf[label]);
    const areSiblings = clusters[a].parents.join('/') === clusters[b].parents.join('/');
    if (suggestions.length === MOST.merges || used.has(a) || used.has(b) || !areSiblings) continue;
    used.add(a).add(b);
    suggestions.push({ op: 'merge', clusters: [a, b], rationale: whyMerge(clusters[a], clusters[b]) });
  }
  if (labels.length > LARGE_CORPUS) return suggestions;

  const loose = await looseGroups(corpus, labels, settled.length, stretch(pace, 0.1, 0.6));
  const taken = clusters.map(({ name }) => pathKey(name));
  for (const { label, parts } of loose.filter((each) => !used.has(clusterOf[each.label])).slice(0, MOST.splits)) {
    if (parts.some((part) => ['mixed', 'pair'].includes(nameAmong(namer, part, parts).kind))) continue;
    const cluster = clusterOf[label];
    const named = await describeParts({ ...grower, pace: stretch(pace, 0.6, 1) }, parts);
    const names = named.map(({ name }) => name);
    // A part with another group's name would get a number, and not be the part that was promised.
    if (names.some((name) => taken.some((key, at) => at !== cluster && key === pathKey(name)))) continue;
    taken.push(...names.map(pathKey));
    suggestions.push({ op: 'split', cluster, names, rationale: whySplit(named) });
  }
  return suggestions;
}
