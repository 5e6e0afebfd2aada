import { stringify } from 'yaml';
import type { Plan } from '../model/plan';
import { escapeText } from '../notes/escape';
import { compareText, counted } from '../text/wording';
import { assistanceText } from './assistance';
import { cellFrom, rowFrom } from './cells';
import { LEFT_OUT, candidateOf, importPlanOf, type Candidate, type ImportPlan } from './import-plan';
import { nestingOf } from './nesting';

export const HEADINGS = {
  projects: 'Project candidates',
  parents: 'Folders that hold only other folders',
  routing: 'Per-source-item routing',
  others: "Doesn't fit any project — disposition",
  refinements: 'Refinements',
  collisions: 'Collision table',
};
export const COLUMNS = [
  'source path',
  'note',
  'candidate_id',
  'destination',
  'type',
  'confidence',
  '⚠️',
  'as proposed',
];

/** Every string is quoted on one line, so none can end a code block, and none holds a Templater command. */
function yamlOf(value: unknown): string {
  const style = { defaultStringType: 'QUOTE_DOUBLE', defaultKeyType: 'PLAIN', doubleQuotedAsJSON: true } as const;
  return stringify(value, { ...style, lineWidth: 0, aliasDuplicateObjects: false }).replace(/<%/g, '<\\u0025');
}

const yamlBlock = (yaml: string): string => `\`\`\`yaml\n${yaml}\`\`\``;

/** The routing table alone says which notes a group has. `as_proposed` shows the reader which fields were edited. */
function candidateSection({ source_items, ...fields }: Candidate): string {
  const asProposed = yamlOf([fields.label, fields.type, fields.proposed_path]).trim().split('\n');
  const record = `as_proposed: [${asProposed.map((item) => item.slice(2)).join(', ')}] # leave as it is\n`;
  const count = source_items.length > 0 ? `${counted(source_items.length, 'note')}. ` : '';
  return [
    `### ${cellFrom(fields.label)}`,
    yamlBlock(yamlOf(fields) + record),
    escapeText(`${count}${fields.metadata.rationale}`.replace(/\s+/g, ' ').trim()),
  ].join('\n\n');
}

function treeList(candidates: Candidate[]): string {
  const counts = new Map<string, number>();
  for (const { proposed_path, source_items } of candidates) {
    const parts = proposed_path.split('/');
    for (let depth = 1; depth <= parts.length; depth++) {
      const key = parts.slice(0, depth).join('\0');
      counts.set(key, (counts.get(key) ?? 0) + source_items.length);
    }
  }
  return [...counts]
    .sort(([a], [b]) => compareText(a, b))
    .map(([key, count]) => {
      const parts = key.split('\0');
      return `${'    '.repeat(parts.length - 1)}- ${escapeText(parts[parts.length - 1])}/ (${count})`;
    })
    .join('\n');
}

function routingTable(rows: ImportPlan['routing_table']): string {
  const lines = rows.map((row) =>
    rowFrom([
      row.source_path,
      row.title,
      row.candidate_id,
      row.destination,
      row.type,
      String(row.confidence),
      row.low_confidence ? '⚠️' : '',
      `${row.candidate_id}/${row.source_hash}`,
    ]),
  );
  return [rowFrom(COLUMNS), `|${' --- |'.repeat(COLUMNS.length)}`, ...lines].join('\n');
}

function collisionTable(rows: NonNullable<ImportPlan['collision_table']>): string {
  return [
    `What the table above does with each note. Editing this one changes nothing. A note marked \`${LEFT_OUT}\` stays where it is.\n`,
    rowFrom(['note', 'action', 'folder', 'why']),
    `|${' --- |'.repeat(4)}`,
    ...rows.map(({ path, action, folder, note }) => rowFrom([path, action, folder, note])),
  ].join('\n');
}

const INTRODUCTION = `Nothing has been written yet. Go on with this plan as it is, edit it first, or abort.

- To rename a group, change its type or choose its folder, edit \`label\`, \`type\` or \`proposed_path\` in its block. A type is \`project\`, \`reference\` or \`meeting\`. Sub-folders go along, unless you give them a path of their own.
- To move a note, change its \`candidate_id\` or its \`destination\` in the table. A destination that no group has makes a new group.
- To leave a note out, write \`${LEFT_OUT}\` as its \`candidate_id\`. To rename it, change its \`note\` cell.
- The counts and the tree are worked out again when the plan is read, so editing them changes nothing.`;

/** The plan as an import-plan/1 note. */
export function planAsMarkdown(plan: Plan): string {
  const whole = importPlanOf(plan);
  const { schema_version, input_propose_taxonomy_schema_version, generated_at, source, roots, header } = whole;
  const {
    unclassified_callout,
    vault_tree,
    in_place,
    collision_table,
    project_metadata_blocks: projects,
    non_project_dispositions: others,
  } = whole;
  const frontmatter =
    `---\nschema_version: ${schema_version}\n` +
    `input_propose_taxonomy_schema_version: ${input_propose_taxonomy_schema_version}\n` +
    `${yamlOf({ generated_at, source, roots, in_place, header, unclassified_callout, vault_tree })}---`;
  const stats = [
    `${counted(header.n_records, 'note')} from “${source}”`,
    counted(header.n_clusters, 'group'),
    `${Math.round(header.items_mapped_pct * 100)}% of the notes are in a group`,
    ...(plan.assistance ? [assistanceText(plan.assistance)] : []),
    ...header.warnings,
  ];
  const parents = [...nestingOf(plan).bare].map((parent) => candidateSection(candidateOf(parent, [])));
  const sections = [
    frontmatter,
    unclassified_callout.present && `> [!tip] Some notes fit nowhere\n> ${escapeText(unclassified_callout.copy)}`,
    '# Import plan — review and edit',
    INTRODUCTION,
    '## Corpus stats',
    stats.map((line) => `- ${escapeText(line.replace(/\s+/g, ' '))}`).join('\n'),
    '## Proposed vault tree',
    treeList([...projects, ...others]),
    parents.length > 0 && [`## ${HEADINGS.parents}`, ...parents].join('\n\n'),
    `## ${HEADINGS.projects}`,
    projects.map(candidateSection).join('\n\n') || 'No group looks like a project.',
    `## ${HEADINGS.routing}`,
    routingTable(whole.routing_table),
    `## ${HEADINGS.others}`,
    others.map(candidateSection).join('\n\n') || 'Every group is a project.',
    `## ${HEADINGS.refinements}`,
    yamlBlock(yamlOf(whole.refinements)),
    collision_table && `## ${HEADINGS.collisions}\n\n${collisionTable(collision_table)}`,
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}
