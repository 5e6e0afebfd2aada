import { groupNotes } from '../../grouping/group-notes';
import { splitNotes } from '../../grouping/split-notes';
import type { Job } from '../../model/job';
import type { Plan } from '../../model/plan';
import { byPath, folderOf, isWithin } from '../../notes/paths';
import { draftPlan, emptyPlan, withClusters, withNotes } from '../../plan/draft';
import { groupById, moveNotes } from '../../plan/edits';
import { counted } from '../../text/wording';
import { groupablesOf } from './groupables';
import { leftOutOf } from './left-out';
import type { SeedOptions } from './pending';
import type { Situation } from './situation';

/** A plan for the notes that the vault does not have. What the user deleted or left out before is in it, left out. */
export async function proposePlan(situation: Situation, options: SeedOptions, job: Job): Promise<Plan> {
  const { context, place, heap, links, notes: earlier } = situation;
  const leftOut = earlier.size > 0 ? await leftOutOf(context, place) : new Set<string>();
  const absent = heap.documents.filter(({ path }) => (earlier.get(path)?.state ?? 'deleted') === 'deleted');
  const unwanted = absent.filter(({ path }) => earlier.has(path) || leftOut.has(path));
  const fresh = absent.filter(({ path }) => !earlier.has(path) && !leftOut.has(path));

  const clustering = await groupNotes(await groupablesOf(fresh, links, job), options, job);
  const drafted = draftPlan(emptyPlan(place.name, context.settings, context.clock.now()), fresh, clustering);
  const plan = moveNotes(
    withNotes(drafted, unwanted),
    unwanted.map(({ path }) => path),
    null,
  );
  const present = heap.documents.length - absent.length;
  const warnings = [
    present > 0 && `${counted(present, 'note is', 'notes are')} in the vault already.`,
    unwanted.length > 0 &&
      `${counted(unwanted.length, 'note')} that you deleted or left out before will be left out. You can bring any of them back.`,
  ];
  return {
    ...plan,
    notes: plan.notes.sort(byPath),
    warnings: [...plan.warnings, ...warnings.filter((warning) => warning !== false)],
  };
}

/** Splits a group by subject. Its parts keep its type, and its place among the folders. */
export async function splitBySubject(plan: Plan, id: string, situation: Situation, job: Job): Promise<Plan> {
  const group = groupById(plan, id);
  const paths = new Set(plan.notes.filter((note) => note.group === id).map((note) => note.path));
  const documents = situation.heap.documents.filter((document) => paths.has(document.path));
  const parts = await splitNotes(await groupablesOf(documents, situation.links, job), job);
  if (parts.length < 2) return plan;
  const root = plan.roots[group.type];
  const parents = isWithin(group.folder, root)
    ? folderOf(group.folder.slice(root.length + 1))
        .split('/')
        .filter(Boolean)
    : [];
  const clusters = parts.map((part) => (group.type === 'unclassified' ? part : { ...part, type: group.type, parents }));
  return withClusters(
    plan,
    documents.map((document) => document.path),
    clusters,
  );
}

/** A plan can be older than the source. Notes that came since go to the inbox, and the diff says so. */
export function caughtUp(plan: Plan, { heap, notes: earlier }: Situation): { plan: Plan; warnings: string[] } {
  const planned = new Set(plan.notes.map((note) => note.path));
  const present = new Set(heap.documents.map((document) => document.path));
  const added = heap.documents.filter(({ path }) => !planned.has(path) && !earlier.has(path));
  const gone = plan.notes.filter((note) => !present.has(note.path));
  const warnings = [
    added.length > 0 && `${counted(added.length, 'note')} came after the plan was made, and will go to the inbox.`,
    gone.length > 0 &&
      `${counted(gone.length, 'note of the plan is', 'notes of the plan are')} no longer in the source, such as ${gone[0].path}.`,
  ];
  return { plan: withNotes(plan, added), warnings: warnings.filter((warning) => warning !== false) };
}
