import type { Cluster, Clustering } from '../model/cluster';
import { PLACED, UNCLASSIFIED, type Group, type Plan, type PlanNote, type Refinement, type Roots } from '../model/plan';
import type { Settings } from '../model/settings';
import { safeFolderName } from '../notes/names';
import { nameOf, pathKey } from '../notes/paths';
import { counted } from '../text/wording';
import { folderFor, freeGroupId, goesToInbox, inboxGroup, newGroup, rivalOf, withoutEmptyGroups } from './groups';
import { rootsOf, typeUnderRoot } from './roots';

const SUREST = PLACED - 0.01;

/** Two decimals are what the plan note shows, and so what it reads back. */
const rounded = (confidence: number): number => Math.round(confidence * 100) / 100;

export function emptyPlan(source: string, settings: Settings, now: number): Plan {
  const roots = rootsOf(settings);
  const generatedAt = new Date(now).toISOString().replace(/\.\d+/, '');
  return {
    generatedAt,
    source,
    roots,
    detail: 0,
    groups: [inboxGroup(roots)],
    notes: [],
    refinements: [],
    warnings: [],
  };
}

const described = (group: Group, { keywords, confidence, rationale, summary = '' }: Cluster): Group => ({
  ...group,
  summary,
  keywords,
  confidence: rounded(confidence),
  rationale,
});

/** The group for a folder that the vault has. Where the folder lies says more of its type than the notes that join. */
function homeGroup(cluster: Cluster, home: string, id: string, roots: Roots): Group {
  const { name, project, wanted } = cluster;
  const type = cluster.type === 'project' ? 'project' : (typeUnderRoot(home, roots) ?? cluster.type);
  const label = (project || wanted) && safeFolderName(name) === nameOf(home) ? name : nameOf(home);
  return { ...described(newGroup(id, label, type, home), cluster), ...(wanted && { wanted }) };
}

function groupFrom(cluster: Cluster, id: string, others: Group[], roots: Roots, taken: Set<string>, number = 1): Group {
  if (cluster.home !== undefined) return homeGroup(cluster, cluster.home, id, roots);
  // A number in front survives shortening, which one at the end of a long name would not.
  const label =
    number === 1 ? cluster.name : cluster.name.length > 40 ? `${number} ${cluster.name}` : `${cluster.name} ${number}`;
  const group: Group = described(
    newGroup(id, label, cluster.type, folderFor(roots, cluster.type, label, cluster.parents)),
    cluster,
  );
  const clashes = rivalOf(group, others, roots) ?? (!goesToInbox(group, roots) && taken.has(pathKey(group.folder)));
  return clashes ? groupFrom(cluster, id, others, roots, taken, number + 1) : group;
}

/** The cluster under the names that its parents were given, which have a number where theirs was taken. */
function underParents(cluster: Cluster, given: Map<string, string>): Cluster {
  const { type, parents } = cluster;
  return { ...cluster, parents: parents.map((name, at) => given.get(keyOf(type, parents.slice(0, at + 1))) ?? name) };
}

const keyOf = (type: string, names: string[]): string => JSON.stringify([type, ...names]);

/** Makes a group of each cluster. A cluster's members count through `paths`, which are notes of the plan. */
export function withClusters(plan: Plan, paths: string[], clusters: Cluster[], taken: string[] = []): Plan {
  const closed = new Set([...taken, ...clusters.flatMap(({ home }) => home ?? [])].map(pathKey));
  const places = new Map<string, Pick<PlanNote, 'group' | 'confidence'>>();
  const leaving = new Set(clusters.flatMap((cluster) => cluster.members.map((member) => paths[member.note])));
  const staying = withoutEmptyGroups({ ...plan, notes: plan.notes.filter((note) => !leaving.has(note.path)) });
  const ids: Pick<Group, 'id'>[] = [];
  while (ids.length < clusters.length) ids.push({ id: freeGroupId(ids.length > 0 ? ids.slice(-1) : plan.groups) });
  const made: Group[] = [];
  const others = [...staying.groups];
  const given = new Map<string, string>();
  for (const [at, cluster] of [...clusters.entries()].sort(([, a], [, b]) => a.parents.length - b.parents.length)) {
    const group = groupFrom(underParents(cluster, given), ids[at].id, others, plan.roots, closed);
    const key = keyOf(cluster.type, [...cluster.parents, cluster.name]);
    if (cluster.home === undefined && !given.has(key)) given.set(key, group.label);
    made[at] = group;
    others.push(group);
    for (const { note, confidence, placed } of cluster.members) {
      places.set(paths[note], { group: group.id, confidence: placed ? PLACED : Math.min(rounded(confidence), SUREST) });
    }
  }
  const groups = staying.groups.flatMap((group) => (group.id === UNCLASSIFIED ? [...made, group] : group));
  return { ...staying, groups, notes: plan.notes.map((note) => ({ ...note, ...places.get(note.path) })) };
}

/** Adds notes to a plan as ones that fit nowhere. */
export function withNotes(plan: Plan, notes: Pick<PlanNote, 'path' | 'hash' | 'title'>[]): Plan {
  const added = notes.map(({ path, hash, title }) => ({ path, hash, title, group: UNCLASSIFIED, confidence: 0 }));
  return { ...plan, notes: [...plan.notes, ...added] };
}

/** `groups` are the clusters' groups, in the same order. Of two that may merge, the larger takes the smaller in. */
function refinementsOf({ clusters, suggestions }: Clustering, groups: Group[]): Refinement[] {
  return suggestions.map((suggestion) => {
    const { op, rationale } = suggestion;
    if (op === 'split') return { op, from: groups[suggestion.cluster].id, into: suggestion.names, rationale };
    const bySize = [...suggestion.clusters].sort((a, b) => clusters[b].members.length - clusters[a].members.length);
    return { op, from: bySize.map((cluster) => groups[cluster].id), into: groups[bySize[0]].id, rationale };
  });
}

export function draftPlan(
  empty: Plan,
  notes: Pick<PlanNote, 'path' | 'hash' | 'title'>[],
  clustering: Clustering,
): Plan {
  const paths = notes.map((note) => note.path);
  const grouped = withClusters(withNotes(empty, notes), paths, clustering.clusters, clustering.taken);
  const plan = { ...grouped, refinements: refinementsOf(clustering, grouped.groups) };
  const { closed, unclassified } = clustering;
  if (closed && unclassified.length > Math.max(notes.length / 4, 10)) {
    const many = `${counted(unclassified.length, 'note')} suit none of your folders. Give the folders words or examples, or add a line “- *” to have folders proposed for the rest.`;
    return { ...plan, warnings: [...plan.warnings, many] };
  }
  if (!clustering.smallCorpus || notes.length < 2) return plan;
  const warning = `${counted(notes.length, 'note')} are too few to sort by subject, so they stay together.`;
  return { ...plan, warnings: [...plan.warnings, warning] };
}
