import { studyByOutline } from '../../grouping/outline/study';
import type { Study } from '../../grouping/study';
import { groupableOf } from '../../grouping/vault-notes';
import type { Cluster, Groupable } from '../../model/cluster';
import type { Context } from '../../model/context';
import type { Guide } from '../../model/guide';
import type { Job } from '../../model/job';
import { PLACED, UNCLASSIFIED, type Group, type GroupType, type Plan, type PlanNote } from '../../model/plan';
import type { OutlineText, Wanted } from '../../model/outline';
import type { SourcePlace } from '../../model/source';
import { Problem } from '../../model/problem';
import { leftAloneIn } from '../../notes/left-alone';
import { FileIndex } from '../../notes/links/file-index';
import { findLinks } from '../../notes/links/find';
import { byPath, extensionOf, folderOf, isWithin, nameOf, pathKey, stemOf } from '../../notes/paths';
import type { VaultScan, VaultText } from '../../notes/vault-scan';
import { draftPlan, emptyPlan } from '../../plan/draft';
import { freeGroupId, newGroup, withoutEmptyGroups } from '../../plan/groups';
import { withoutRoots } from '../../plan/roots';
import { isPrivate } from '../../services/privacy';
import { hashOf } from '../../text/bytes';
import { groupBy } from '../../text/group-by';
import { loadProfileGuide } from '../../placing/profile-guide';
import { withVaultFolders, withMentions } from '../../placing/project-mentions';
import { queriesInVault, withQueriedStaying, type Query } from '../../placing/queried-folders';
import type { Embeddings } from '../taxonomy/material';
import type { Documents } from './documents';
import { leftoversIn, withLeftoversWaiting, type Leftovers } from './leftovers';
import { numberedIn, wantedInPlace, withOutlineHeeded } from './outline';
import { sortNotes } from './sorting';
import { openedAtStart } from '../../placing/start-pages';
import { whatStays } from './what-stays';

type Listed = Pick<PlanNote, 'path' | 'hash' | 'title'>;

/** What is known of the vault's notes, from which a plan at any detail comes quickly. */
export interface StudiedVault {
  study: Study;
  /** The study counts through these. */
  loose: Listed[];
  settled: Listed[];
  leftovers: Leftovers;
  blank: Plan;
  guide?: Guide;
  wanted: Wanted | null;
  numbered: string[];
  /** The queries whose folders are kept whole, and the files that they pick from. */
  queries: Query[];
  files: string[];
}

/** The notes and then the documents, with the notes' links to either. */
export async function groupablesIn(
  notes: VaultText[],
  documents: Groupable[],
  vault: VaultScan,
  job: Job,
): Promise<Groupable[]> {
  const index = new FileIndex(vault.files.keys());
  const places = new Map([...notes, ...documents].map(({ path }, place) => [path, place]));
  const groupables: Groupable[] = [];
  for (const note of notes) {
    await job.report('grouping', 0, 0);
    const links = findLinks(note.text, note.path, index).flatMap(({ path }) => places.get(path) ?? []);
    groupables.push(groupableOf(note, links));
  }
  return [...groupables, ...documents];
}

async function listed(notes: VaultText[], job: Job): Promise<Listed[]> {
  const rows: Listed[] = [];
  for (const { path, text } of notes) {
    await job.report('reading', rows.length, notes.length);
    rows.push({ path, title: stemOf(path), hash: await hashOf(text) });
  }
  return rows;
}

/** The new folders of one folder go inside it. Those of the inbox go where an import's would. */
function blankPlan({ settings, clock }: Context, { name, path: folder }: SourcePlace, vault: VaultScan): Plan {
  const plan = { ...emptyPlan(name, settings, clock.now()), inPlace: { folder, folders: vault.folders } };
  if (folder === '' || isWithin(folder, plan.roots.unclassified)) return plan;
  return { ...plan, roots: { ...plan.roots, project: folder, meeting: folder, reference: folder } };
}

/** The project whose folder is being divided gathers nothing, and no note leaves a private folder for its project's. */
async function withProjectsNamed(
  context: Context,
  { notes, within, vault }: { notes: Groupable[]; within: string; vault: VaultScan },
  guide: Guide | undefined,
  job: Job,
): Promise<{ notes: Groupable[]; warnings: string[] }> {
  if (!guide?.projects.length) return { notes, warnings: [] };
  const isClosed = (folder: string): boolean =>
    isPrivate(context.settings, within) && !isPrivate(context.settings, folder);
  const projects = await withVaultFolders(context, vault, guide.projects, job, isClosed);
  return withMentions(
    notes,
    projects.filter(({ folder }) => !folder || !isWithin(within, folder)),
    job,
  );
}

/** Without `documents` to read them, only notes are studied. */
export async function studyVault(
  context: Context,
  place: SourcePlace,
  vault: VaultScan,
  job: Job,
  {
    embeddings,
    documents,
    outline,
  }: { embeddings?: Embeddings; documents?: Documents; outline?: OutlineText | null } = {},
): Promise<StudiedVault> {
  const usual = await sortNotes(context, vault, place, job);
  const [sorting, numbered] = [withOutlineHeeded(usual, outline, context.settings), numberedIn(usual, outline)];
  const leftovers = await leftoversIn(context, vault, place.path);
  const isHeld = ({ path }: { path: string }): boolean => !outline && leftovers.held.has(path);
  const { read, warnings: unread } = (await documents?.read(sorting.documents, job)) ?? { read: [], warnings: [] };
  const rows = [
    ...(await listed(sorting.loose, job)),
    ...read.map(({ hash, subject: { path } }) => ({ path, hash, title: nameOf(path) })),
  ];
  const [held, loose] = [rows.filter(isHeld), rows.filter((row) => !isHeld(row))];
  const guidance = await loadProfileGuide(context);
  const { guide, warnings: aboutProfile } = guidance;
  const groupables = await groupablesIn(
    sorting.loose.filter((note) => !isHeld(note)),
    read.map(({ subject }) => subject).filter((subject) => !isHeld(subject)),
    vault,
    job,
  );
  const notes = groupables.map((note) => ({ ...note, embedding: embeddings?.get(note.path) }));
  const named = await withProjectsNamed(context, { notes, within: place.path, vault }, guide, job);
  const filed = sorting.filed.map((note) => groupableOf(note));
  const steered = await wantedInPlace(outline, place.path, { context, vault, guidance, notes: loose, numbered, filed });
  const outlined = steered.wanted?.implied === false;
  const blank = blankPlan(context, place, vault);
  const warnings = [
    ...steered.warnings,
    ...whatStays(sorting, held.length, outlined ? 0 : loose.filter((row) => leftovers.wasWeighed(row)).length),
    ...[unread, leftovers.warnings, aboutProfile, named.warnings].flat(),
  ];
  return {
    guide,
    numbered,
    queries: outline ? [] : queriesInVault(vault),
    files: [...vault.files.keys()],
    wanted: steered.wanted,
    loose,
    settled: [...(await listed(sorting.settled, job)), ...held],
    study: await studyByOutline(named.notes, filed, steered.wanted, { regroup: true, guide }, job),
    leftovers: outlined ? { ...leftovers, wasWeighed: () => false } : leftovers,
    blank: { ...(outlined ? withoutRoots(blank) : blank), warnings },
  };
}

function typeOf(folder: string, notes: Listed[], { meeting }: Plan['roots'], shared: boolean): GroupType {
  if (notes.some(({ title }) => title === 'PRD')) return 'project';
  return !shared && isWithin(folder, meeting) ? 'meeting' : 'reference';
}

/** Adds the notes that stay, each in the group of its folder, so that the user can move notes there too. */
function withSettled(plan: Plan, settled: Listed[], projects = new Set<string>()): Plan {
  const { roots } = plan;
  const groups = new Map(plan.groups.map((group) => [pathKey(group.folder), group]));
  groups.set(pathKey(roots.unclassified), plan.groups[plan.groups.length - 1]);
  const added: Group[] = [];
  const types = new Map<string, GroupType>();
  const notes = [...groupBy(settled, ({ path }) => folderOf(path))].flatMap(([folder, members]): PlanNote[] => {
    if (folder === plan.inPlace?.folder) return members.map((note) => ({ ...note, group: null, confidence: PLACED }));
    const type = typeOf(folder, members, roots, roots.meeting === roots.reference);
    let group = groups.get(pathKey(folder));
    if (!group) {
      const id = freeGroupId(added.length > 0 ? added.slice(-1) : plan.groups);
      group = { ...newGroup(id, nameOf(folder), type, folder), rationale: 'Your folder stays as it is.' };
      added.push(group);
    } else if (group.id !== UNCLASSIFIED && !projects.has(folder)) types.set(group.id, type);
    return members.map((note) => ({ ...note, group: group.id, confidence: PLACED }));
  });
  // A folder does not become a project, and so gain project notes, because a note joins it.
  const joined = plan.groups.map((group) => ({ ...group, type: types.get(group.id) ?? group.type }));
  return { ...plan, groups: [...added, ...joined], notes: [...plan.notes, ...notes].sort(byPath) };
}

/** "Rails/Rails/Routing" is "Rails/Routing". */
function withoutEcho(cluster: Cluster, divided: string): Cluster {
  const echoes = cluster.parents.length > 0 && pathKey(cluster.parents[0]) === pathKey(nameOf(divided));
  return echoes ? { ...cluster, parents: cluster.parents.slice(1) } : cluster;
}

export async function proposeInPlace(studied: StudiedVault, detail: number, job: Job): Promise<Plan> {
  const { study, loose, settled, leftovers, blank } = studied;
  const found = await study.group(detail, job);
  const folder = blank.inPlace?.folder ?? '';
  const divided = isWithin(folder, blank.roots.unclassified) ? '' : folder;
  // An import puts a handful of unrelated notes in one folder. Here they have a place already.
  const clusters = found.smallCorpus
    ? []
    : found.clusters.map((cluster) => withoutEcho(cluster, blank.roots.reference === divided ? divided : ''));
  const plan = draftPlan({ ...blank, detail }, loose, { ...found, clusters, smallCorpus: false });
  // Notes on a divided folder's own subject stay in it, with those that fit nowhere.
  const echo = plan.groups.find(
    (group) => !group.wanted && pathKey(group.folder) === pathKey(`${divided}/${nameOf(divided)}`),
  );
  const notes = plan.notes.map((note) =>
    divided && [UNCLASSIFIED, echo?.id].includes(note.group ?? '') ? { ...note, group: null, confidence: 0 } : note,
  );
  // To ask for more folders is to ask that the leftovers be tried again.
  const modest = detail > 0 ? { ...plan, notes } : withLeftoversWaiting({ ...plan, notes }, leftovers);
  const projects = new Set(clusters.flatMap(({ project, home }) => (project && home) || []));
  return withSettled(withQueriedStaying(withoutEmptyGroups(modest), studied.queries, studied.files), settled, projects);
}

/** The plan in which every note stays, and the same with the notes of each `from` folder moved to its `to`. */
export async function proposeMoves(
  context: Context,
  { place, moves }: { place: SourcePlace; moves: { from: string; to: string }[] },
  vault: VaultScan,
  job: Job,
): Promise<{ proposed: Plan; plan: Plan }> {
  const whyAlone = await leftAloneIn(context, vault);
  const texts = [...vault.texts.values()].filter(
    ({ path }) => extensionOf(path) === 'md' && isWithin(path, place.path) && !whyAlone(path),
  );
  const proposed = withSettled(blankPlan(context, place, vault), await listed(texts, job));
  const groups = [...proposed.groups];
  const targets = new Map<string, string>();
  for (const { from, to } of moves) {
    if (isPrivate(context.settings, from) || !texts.some(({ path }) => folderOf(path) === from))
      throw new Problem(`“${from}” has no notes that Seedbed may move any more. Run the check-up again.`);
    const known = groups.findIndex(({ folder }) => folder === to);
    const group = { ...(groups[known] ?? newGroup(freeGroupId(groups), nameOf(to), 'reference', to)) };
    group.rationale = 'Your folder takes in the notes that the check-up recommends.';
    if (known < 0) groups.unshift(group);
    else groups[known] = group;
    targets.set(from, group.id);
  }
  const starts = await openedAtStart(context, new FileIndex(vault.files.keys()));
  const notes = proposed.notes.map((note) =>
    starts.includes(note.path) ? note : { ...note, group: targets.get(folderOf(note.path)) ?? note.group },
  );
  return { proposed, plan: withoutEmptyGroups({ ...proposed, groups, notes }) };
}
