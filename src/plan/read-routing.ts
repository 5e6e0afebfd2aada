import type { Mistake } from '../model/outline';
import { UNCLASSIFIED, groupTypeSchema, type Group, type Plan, type PlanNote } from '../model/plan';
import { Problem, isProblem } from '../model/problem';
import { folderFault } from '../notes/names';
import { nameOf, pathKey } from '../notes/paths';
import { compareText, counted } from '../text/wording';
import { freeGroupId, newGroup } from './groups';
import { LEFT_OUT } from './import-plan';
import type { TableRow } from './plan-parts';
import { typeUnderRoot } from './roots';
import { COLUMNS, HEADINGS } from './write-markdown';

/** Each group's type and folder when the note was written, by its id. */
export type ProposedRoutes = Map<string, Pick<Group, 'type' | 'folder'>>;

interface Expected {
  proposed: ProposedRoutes;
  paths: ReadonlySet<string>;
  /** How many rows were written. */
  count: number;
}

/** The group of a folder. A folder that has none gets a new one, of the type that its root suggests. */
function groupAt(destination: string, plan: Plan, proposed: ProposedRoutes): string {
  const folder = destination.replace(/\/$/, '');
  const matches = (other: string | undefined): boolean => other !== undefined && pathKey(other) === pathKey(folder);
  if (matches(plan.roots.unclassified)) return UNCLASSIFIED;
  const known =
    plan.groups.find((group) => matches(group.folder)) ??
    plan.groups.find((group) => matches(proposed.get(group.id)?.folder));
  if (known) return known.id;
  const fault = folderFault(folder);
  if (fault) throw new Problem(`“${folder}” cannot be a folder: ${fault}.`);
  const type = typeUnderRoot(folder, plan.roots) ?? 'reference';
  const group = newGroup(freeGroupId(plan.groups), nameOf(folder), type, folder);
  plan.groups.push(group);
  return group.id;
}

function readRow(cells: string[], plan: Plan, { proposed, paths }: Expected): PlanNote {
  if (cells.length !== COLUMNS.length) {
    throw new Problem(
      `This row has ${counted(cells.length, 'cell')}, and needs ${COLUMNS.length}. Write a | inside a cell as \\|.`,
    );
  }
  const [path, title, id, destination, type, confidence, , record] = cells;
  const [, wasId, hash] = /^(.+)\/([\da-f]{16})$/s.exec(record) ?? [];
  if (!paths.has(path)) throw new Problem(`The source has no note “${path}”. Put its path back, or plan again.`);
  if (hash === undefined) throw new Problem('The “as proposed” cell was changed. Put it back.');
  if (confidence === '' || !(Number(confidence) >= 0 && Number(confidence) <= 1)) {
    throw new Problem(`The confidence must be a number from 0 to 1, not “${confidence}”.`);
  }

  const was = proposed.get(wasId);
  const current = plan.groups.find((group) => group.id === id);
  const rerouted =
    ![was?.folder ?? '', current?.folder].includes(destination) && (was !== undefined || wasId === LEFT_OUT);
  let group: string | null;
  if (id.toLowerCase().replace('-', ' ') === LEFT_OUT && !(wasId === LEFT_OUT && rerouted)) group = null;
  else if (rerouted && id === wasId) group = groupAt(destination, plan, proposed);
  else if (!current)
    throw new Problem(`No group has the id “${id}”. Use the candidate_id of a group, ${UNCLASSIFIED}, or ${LEFT_OUT}.`);
  else if (rerouted && destination !== proposed.get(id)?.folder) {
    throw new Problem(
      `The group ${id} goes to ${current.folder}, not to ${destination}. Change only one of the two cells.`,
    );
  } else group = id;

  const stays = (group ?? LEFT_OUT) === wasId;
  if (!groupTypeSchema.safeParse(type).success || (stays && current && type !== was?.type && type !== current.type)) {
    throw new Problem(
      'A type belongs to a whole group. Change it in the group’s block, or move this note to another group.',
    );
  }
  return { path, hash, title, group, confidence: stays ? Number(confidence) : Number(group !== UNCLASSIFIED) };
}

/** Fills a plan's notes from the routing table. Every note must have exactly one row. */
export function readRouting([header, ...rows]: TableRow[], start: Plan, expected: Expected, mistakes: Mistake[]): Plan {
  if (header?.cells.join() !== COLUMNS.join()) {
    const message = `The table under “${HEADINGS.routing}” must have the columns ${COLUMNS.join(', ')}.`;
    mistakes.push({ line: header?.line ?? 1, message });
    return start;
  }
  const plan: Plan = { ...start, groups: [...start.groups], notes: [] };
  const lines = new Map<string, number>();
  for (const { line, cells } of rows) {
    try {
      if (lines.has(cells[0])) throw new Problem(`“${cells[0]}” already has a row, on line ${lines.get(cells[0])}.`);
      lines.set(cells[0], line);
      plan.notes.push(readRow(cells, plan, expected));
    } catch (error) {
      if (!isProblem(error)) throw error;
      mistakes.push({ line, message: error.message });
    }
  }
  if (rows.length < expected.count) {
    const missing = [...expected.paths].filter((path) => !lines.has(path));
    const names =
      missing
        .slice(0, 3)
        .map((path) => `“${path}”`)
        .join(', ') + (missing.length > 3 ? ' and more' : '');
    const message = `The table has lost ${counted(expected.count - rows.length, 'row')}${names && `: ${names}`}. To leave a note out, keep its row and write “${LEFT_OUT}” as its candidate_id.`;
    mistakes.push({ line: header.line, message });
  }
  plan.notes.sort((a, b) => compareText(a.path, b.path));
  return plan;
}
