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
  type Roots,
} from '../model/plan';
import type { Mistake } from '../model/outline';
import { folderFault } from '../notes/names';
import { nameOf, pathFault } from '../notes/paths';
import { tidyLabel } from './edits';
import { BY_USER, inboxGroup, recast, relocated, rivalOf, withoutEmptyGroups } from './groups';
import { LEFT_OUT, PLAN_VERSION, metadataSchema } from './import-plan';
import { reshaped } from './nesting';
import { partsOf, readBlock, type PlanParts } from './plan-parts';
import { readRouting, type ProposedRoutes } from './read-routing';

export type PlanReading = { kind: 'plan'; plan: Plan } | { kind: 'mistakes'; mistakes: Mistake[] };

const frontmatterSchema = z.object({
  schema_version: z.literal(PLAN_VERSION),
  generated_at: z.string(),
  source: z.string(),
  roots: rootsSchema,
  in_place: z.optional(inPlaceSchema),
  header: z.object({
    n_records: z.number(),
    n_passes: z._default(z.int(), 1),
    llm_mode: z._default(z.string(), 'offline'),
    embedding_mode_input: z._default(z.string(), 'offline'),
    spent_usd: z.optional(z.number()),
    n_placed_by_model: z._default(z.int(), 0),
    project_notes_by: z.optional(z.string()),
    detail: z._default(detailSchema, 0),
    warnings: z._default(z.array(z.string()), []),
  }),
});

const blockSchema = z.object({
  candidate_id: z.string(),
  label: z.string(),
  type: groupTypeSchema,
  proposed_path: z.string(),
  metadata: z.prefault(metadataSchema, {}),
  confidence: z._default(confidenceSchema, 1),
  keep_if_empty: z.optional(z.boolean()),
  as_proposed: z.optional(z.tuple([z.string(), groupTypeSchema, z.string()])),
});

type Block = z.infer<typeof blockSchema>;

/** The group under the name, type and folder that it had when the note was written. */
function writtenGroup(block: Block): Group {
  const { summary, tags, keywords, rationale, ...extra } = block.metadata;
  const [label, type, folder] = block.as_proposed ?? [block.label, block.type, block.proposed_path.replace(/\/$/, '')];
  const { candidate_id: id, confidence, keep_if_empty: wanted } = block;
  return { id, label, type, folder, keywords, confidence, summary, rationale, tags, extra, ...(wanted && { wanted }) };
}

/** Whichever of heading, label, type and folder the user edited, the others follow. `group` has followed its parent. */
function editedGroup(group: Group, written: Group, block: Block, heading: string, roots: Roots): Group {
  const { label, folder } = written;
  const chosen = block.proposed_path.replace(/\/$/, '');
  const [moved, retyped] = [chosen !== folder, block.type !== written.type];
  const names = [
    block.label,
    block.as_proposed && heading ? heading : label,
    moved && nameOf(chosen) !== nameOf(folder) ? nameOf(chosen) : label,
  ];
  const renamed = names.find((name) => name !== label);
  if (renamed === undefined && !retyped && !moved) return group;
  const name = renamed === undefined ? label : tidyLabel(renamed);
  if (!moved) return recast(group, roots, name, retyped ? block.type : group.type);
  const promoted = retyped && block.type === 'project' && { rationale: BY_USER.project };
  return { ...relocated(written, name, block.type, chosen), ...promoted };
}

function readGroups(
  parts: PlanParts,
  roots: Roots,
  mistakes: Mistake[],
): { groups: Group[]; proposed: ProposedRoutes } {
  const sections = parts.groups.flatMap((section) => {
    const block = readBlock(section, blockSchema, mistakes);
    return block ? { ...section, block, written: writtenGroup(block.value) } : [];
  });
  // A block that repeats an id is a mistake, and is kept out of the tree.
  const byId = new Map([...sections].reverse().map((section) => [section.written.id, section]));
  const edited = reshaped({ groups: Array.from(byId.values(), ({ written }) => written), roots }, (group, { id }) => {
    const section = byId.get(id);
    return section ? editedGroup(group, section.written, section.block.value, section.heading, roots) : group;
  });

  const groups: Group[] = [];
  const proposed: ProposedRoutes = new Map();
  for (const { block, written, bare } of sections.sort((a, b) => Number(a.bare) - Number(b.bare))) {
    const group = edited.get(written.id) ?? written;
    // A group may be given the folder of a parent that has no notes, and is then that parent.
    if (bare && group.label === written.label && rivalOf(group, groups, roots)) continue;
    const complain = (field: string, message: string): void =>
      void mistakes.push({ line: block.lineOf(field), message });
    // A folder that the vault has already may have a name that Seedbed would not give.
    const fault = group.folder === block.value.as_proposed?.[2] ? pathFault(group.folder) : folderFault(group.folder);
    const rival = rivalOf(group, groups, roots);
    if (proposed.has(group.id) || [LEFT_OUT, ''].includes(group.id)) {
      complain('candidate_id', `The id “${group.id}” cannot be used here. Give this group one of its own.`);
    } else if (group.id === UNCLASSIFIED && (group.type !== 'unclassified' || group.folder !== roots.unclassified)) {
      complain(
        'proposed_path',
        'What fits nowhere goes to the inbox. To put these notes elsewhere, change their rows in the table.',
      );
    } else if (group.label.trim() === '') complain('label', 'A group needs a name.');
    else if (fault) complain('proposed_path', `“${group.folder}” cannot be a folder: ${fault}.`);
    else if (rival) {
      complain(
        'proposed_path',
        `“${rival.label}” already goes to ${rival.folder}. To merge the two, give their notes the same candidate_id.`,
      );
    }
    proposed.set(group.id, written);
    groups.push(group);
  }
  if (!proposed.has(UNCLASSIFIED)) groups.push(inboxGroup(roots));
  return { groups, proposed };
}

/** Reads an import-plan/1 note whose rows are about the source's notes of these paths. */
export function planFromMarkdown(markdown: string, paths: ReadonlySet<string>): PlanReading {
  const mistakes: Mistake[] = [];
  const refused = (): PlanReading => ({ kind: 'mistakes', mistakes: mistakes.sort((a, b) => a.line - b.line) });
  const parts = partsOf(markdown, mistakes);
  if (!parts.frontmatter && mistakes.length === 0) {
    mistakes.push({ line: 1, message: `A plan starts with frontmatter that says “schema_version: ${PLAN_VERSION}”.` });
  }
  const top = parts.frontmatter && readBlock(parts.frontmatter, frontmatterSchema, mistakes);
  if (!top) return refused();

  const { generated_at: generatedAt, source, roots, header, in_place: inPlace } = top.value;
  for (const [type, root] of Object.entries(roots)) {
    if (root === '' && type !== 'unclassified') continue;
    const fault = root === inPlace?.folder ? pathFault(root) : folderFault(root);
    if (fault) mistakes.push({ line: top.lineOf('roots', type), message: `“${root}” cannot be a folder: ${fault}.` });
  }
  const { groups, proposed } = readGroups(parts, roots, mistakes);
  const refinements =
    parts.refinements && readBlock(parts.refinements, z.nullable(z.array(refinementSchema)), mistakes);
  // One broken block would make every row of its group a mistake too.
  if (mistakes.length > 0) return refused();

  const start = {
    generatedAt,
    source,
    roots,
    ...(inPlace && { inPlace }),
    detail: header.detail,
    ...(header.spent_usd !== undefined && {
      assistance: {
        llm: header.llm_mode,
        embeddings: header.embedding_mode_input,
        passes: header.n_passes,
        placed: header.n_placed_by_model,
        spent: header.spent_usd,
        author: header.project_notes_by,
      },
    }),
    groups,
    notes: [],
    refinements: refinements?.value ?? [],
    warnings: header.warnings,
  };
  const plan = readRouting(parts.rows, start, { proposed, paths, count: header.n_records }, mistakes);
  return mistakes.length > 0 ? refused() : { kind: 'plan', plan: withoutEmptyGroups(plan) };
}
