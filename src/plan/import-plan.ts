import * as z from 'zod/mini';
import {
  UNCLASSIFIED,
  confidenceSchema,
  detailSchema,
  groupTypeSchema,
  inPlaceSchema,
  refinementSchema,
  rootsSchema,
  type Group,
  type Plan,
  type PlanNote,
} from '../model/plan';
import { counted } from '../text/wording';
import { ACTIONS, collisionsOf } from './collisions';
import { membersOf, needsLook } from './members';

export const PLAN_VERSION = 'import-plan/1';
export const TAXONOMY_VERSION = 'propose-taxonomy/1';
/** Stands for a group's id in the row of a note that is left out. */
export const LEFT_OUT = 'leave out';

export const metadataSchema = z.looseObject({
  summary: z._default(z.string(), ''),
  tags: z._default(z.array(z.string()), []),
  keywords: z._default(z.array(z.string()), []),
  rationale: z._default(z.string(), ''),
});

const judged = { confidence: confidenceSchema, low_confidence: z.boolean() };

const candidateSchema = z.object({
  candidate_id: z.string(),
  label: z.string(),
  type: groupTypeSchema,
  proposed_path: z.string(),
  metadata: metadataSchema,
  source_items: z.array(z.object({ path: z.string(), source_hash: z.string() })),
  ...judged,
  /** The user asked for this folder, and it may have no notes. */
  keep_if_empty: z.optional(z.boolean()),
});
export type Candidate = z.infer<typeof candidateSchema>;

/** The plan as other programs see it. */
export const importPlanSchema = z.object({
  schema_version: z.literal(PLAN_VERSION),
  input_propose_taxonomy_schema_version: z.literal(TAXONOMY_VERSION),
  generated_at: z.string(),
  source: z.string(),
  roots: rootsSchema,
  /** Only when a vault is reorganised. */
  in_place: z.optional(inPlaceSchema),
  collision_table: z.optional(
    z.array(z.object({ path: z.string(), action: z.enum(ACTIONS), folder: z.string(), note: z.string() })),
  ),
  header: z.object({
    n_records: z.int(),
    n_clusters: z.int(),
    n_passes: z.int(),
    detail: z.optional(detailSchema),
    items_mapped_pct: z.number(),
    llm_mode: z.string(),
    embedding_mode_input: z.string(),
    /** These three are there only once the user has agreed to a service. */
    spent_usd: z.optional(z.number()),
    n_placed_by_model: z.optional(z.int()),
    project_notes_by: z.optional(z.string()),
    warnings: z.array(z.string()),
  }),
  unclassified_callout: z.object({ present: z.boolean(), count: z.int(), copy: z.string() }),
  vault_tree: z.record(z.string(), z.union([z.array(z.string()), z.looseObject({})])),
  project_metadata_blocks: z.array(candidateSchema),
  routing_table: z.array(
    z.object({
      source_path: z.string(),
      source_hash: z.string(),
      title: z.string(),
      candidate_id: z.string(),
      destination: z.string(),
      type: groupTypeSchema,
      ...judged,
    }),
  ),
  non_project_dispositions: z.array(candidateSchema),
  refinements: z.array(refinementSchema),
});
export type ImportPlan = z.infer<typeof importPlanSchema>;

export function candidateOf(group: Group, notes: PlanNote[]): Candidate {
  const { summary, tags, keywords, rationale, confidence } = group;
  return {
    candidate_id: group.id,
    label: group.label,
    type: group.type,
    proposed_path: group.folder,
    metadata: { summary, tags, keywords, rationale, ...group.extra },
    source_items: notes.map((note) => ({ path: note.path, source_hash: note.hash })),
    confidence,
    low_confidence: needsLook(group),
    ...(group.wanted && { keep_if_empty: true }),
  };
}

function vaultTree(candidates: Candidate[]): ImportPlan['vault_tree'] {
  const tree = new Map<string, string[]>();
  for (const { proposed_path } of candidates) {
    const [top, ...below] = proposed_path.split('/');
    tree.set(top, [...new Set([...(tree.get(top) ?? []), below.join('/')])].filter(Boolean));
  }
  return Object.fromEntries(Array.from(tree, ([top, below]) => [top, below.length > 0 ? below : {}]));
}

function calloutCopy(count: number, inbox: string): string {
  if (count === 0) return '';
  return (
    `${counted(count, 'note fits', 'notes fit')} no group, which is normal. Each one can wait in ${inbox}, ` +
    'join a group, or be left out. No item is silently dropped.'
  );
}

export function importPlanOf(plan: Plan): ImportPlan {
  const { assistance } = plan;
  const members = membersOf(plan);
  const candidates = plan.groups.map((group) => candidateOf(group, members.get(group.id) ?? []));
  const used = candidates.filter((candidate) => candidate.source_items.length > 0 || candidate.keep_if_empty);
  const strays = members.get(UNCLASSIFIED)?.length ?? 0;
  const mapped = plan.notes.length - strays - (members.get(null)?.length ?? 0);
  const rowsOf = (group: Group | null): ImportPlan['routing_table'] =>
    (members.get(group?.id ?? null) ?? []).map((note) => ({
      source_path: note.path,
      source_hash: note.hash,
      title: note.title,
      candidate_id: group?.id ?? LEFT_OUT,
      destination: group?.folder ?? '',
      type: group?.type ?? 'unclassified',
      confidence: note.confidence,
      low_confidence: needsLook(note),
    }));
  return {
    schema_version: PLAN_VERSION,
    input_propose_taxonomy_schema_version: TAXONOMY_VERSION,
    generated_at: plan.generatedAt,
    source: plan.source,
    roots: plan.roots,
    ...(plan.inPlace && {
      in_place: plan.inPlace,
      collision_table: collisionsOf(plan, plan.inPlace).map(({ note, action, folder, doubt = '' }) => ({
        path: note.path,
        action,
        folder,
        note: doubt,
      })),
    }),
    header: {
      n_records: plan.notes.length,
      n_clusters: plan.groups.length - 1,
      n_passes: assistance?.passes ?? 1,
      detail: plan.detail,
      items_mapped_pct: Math.round((100 * mapped) / Math.max(plan.notes.length, 1)) / 100,
      llm_mode: assistance?.llm ?? 'offline',
      embedding_mode_input: assistance?.embeddings ?? 'offline',
      ...(assistance && {
        spent_usd: assistance.spent,
        n_placed_by_model: assistance.placed,
        project_notes_by: assistance.author,
      }),
      warnings: plan.warnings,
    },
    unclassified_callout: { present: strays > 0, count: strays, copy: calloutCopy(strays, plan.roots.unclassified) },
    vault_tree: vaultTree(used),
    project_metadata_blocks: used.filter((candidate) => candidate.type === 'project'),
    routing_table: [...plan.groups, null].flatMap(rowsOf),
    non_project_dispositions: used.filter((candidate) => candidate.type !== 'project'),
    refinements: plan.refinements,
  };
}
