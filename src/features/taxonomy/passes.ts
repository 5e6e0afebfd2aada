import { UNCLASSIFIED, type Plan, type Refinement } from '../../model/plan';
import { folderFor, groupsNamedBy, withoutEmptyGroups } from '../../plan/groups';
import { membersOf } from '../../plan/members';
import { groupBy } from '../../text/group-by';
import { counted } from '../../text/wording';
import { groupRefinements, withNewGroups, withPlacements } from './advice';
import type { Asking } from './asking';
import type { Material } from './material';
import { nameGroups } from './naming';
import { refiningQuestions, type Refining } from './refining';
import { viewOf, type SeenNote } from './view';

/** With fewer of the notes in a group than this, the rest get a third pass. */
const ENOUGH_MAPPED = 0.8;
const MOST_SPLITS = 5;

export function needsThirdPass({ notes }: Plan): boolean {
  const wanted = notes.filter(({ group }) => group !== null);
  return wanted.filter(({ group }) => group !== UNCLASSIFIED).length < ENOUGH_MAPPED * wanted.length;
}

/** A group that a model named after one of the user's projects would be its twin, under any root. */
function takenFolders({ roots }: Plan, { folders, projects }: Material): string[] {
  const names = projects.flatMap(({ name, aliases }) => [name, ...aliases]);
  const types = ['project', 'meeting', 'reference'] as const;
  return [...folders, ...types.flatMap((type) => names.map((name) => folderFor(roots, type, name)))];
}

/** A model sees only a sample of a group, so the parts of a split are found from the words, and it names them. */
async function withPartsFound(plan: Plan, material: Material, asking: Asking): Promise<Plan> {
  const isBare = ({ op, into }: Refinement): boolean => op === 'split' && into.length === 0;
  const splits = plan.refinements.filter(isBare).slice(0, MOST_SPLITS);
  let trial = plan;
  for (const { from } of splits) trial = await material.split(trial, String(from), asking.job);
  const isPart = (id: string | null): boolean => id !== null && !plan.groups.some((group) => group.id === id);
  const unnamed = viewOf(trial, material).groups.filter(({ group }) => isPart(group.id));
  const { groups } = (await nameGroups(trial, unnamed, takenFolders(plan, material), asking)).plan;
  const [before, after] = [plan, trial].map(membersOf);
  const found = splits.flatMap((split): Refinement[] => {
    const paths = new Set(before.get(String(split.from))?.map(({ path }) => path));
    const own = groups.filter(({ id }) => isPart(id) && after.get(id)?.some(({ path }) => paths.has(path)));
    const parts = own.map(({ id, keywords, confidence }) => ({
      keywords,
      confidence,
      notes: (after.get(id) ?? []).map(({ path }) => path),
    }));
    return own.length < 2 ? [] : [{ ...split, into: own.map(({ label }) => label), parts }];
  });
  return { ...plan, refinements: [...plan.refinements.filter((each) => !isBare(each)), ...found] };
}

async function refined(start: Plan, questions: Refining[], material: Material, asking: Asking): Promise<Plan> {
  const folders = takenFolders(start, material);
  let plan = start;
  for (const [done, asked] of questions.entries()) {
    const advice = await asking.ask(asked.question, done, questions.length);
    if (!advice) continue;
    plan = withNewGroups(withPlacements(plan, advice, asked), advice, asked, folders);
    if (!advice.merges) continue;
    // The offline suggestions stand only for groups that the model has not seen.
    const seen = new Set([...asked.groups.values()].map(({ group }) => group.id));
    const standing = plan.refinements.filter((each) => groupsNamedBy(each).some((id) => !seen.has(id)));
    plan = { ...plan, refinements: [...groupRefinements(plan, advice, asked, folders), ...standing] };
  }
  return plan;
}

/** The notes that still fit nowhere, starting with those that pass 2 had no room for. */
function leftOver(plan: Plan, outliers: SeenNote[], earlier: Refining[]): SeenNote[] {
  const asked = new Set(earlier.flatMap((each) => [...each.outliers.values()].map(({ path }) => path)));
  const spokenFor = new Set(plan.refinements.flatMap(({ notes = [] }) => notes));
  return outliers
    .filter(({ path, group }) => group === UNCLASSIFIED && !spokenFor.has(path))
    .sort((a, b) => Number(asked.has(a.path)) - Number(asked.has(b.path)));
}

function shortfall({ answered, failures }: Asking, unnamed: number): string[] {
  const lost = unnamed > 0 ? `${counted(unnamed, 'group keeps its', 'groups keep their')} offline name.` : '';
  if (failures.size === 0) return lost ? [`${lost} The model gave none that could be used.`] : [];
  const lead = answered === 0 ? 'This is the offline plan.' : `The model did only part of the work. ${lost}`.trim();
  return [[lead, ...failures].join(' ')];
}

/** Has a model name the groups, place the outliers and suggest changes. What it cannot do stays as it is offline. */
export async function runPasses(
  offline: Plan,
  material: Material,
  asking: Asking,
): Promise<{ plan: Plan; passes: number; placed: number }> {
  const taken = takenFolders(offline, material);
  const { groups } = viewOf(offline, material);
  const answers = [0];
  const { plan: first, named } = await nameGroups(offline, groups, taken, asking);
  answers.push(asking.answered);

  const second = refiningQuestions(2, viewOf(first, material), named, asking.model);
  let plan = await refined(first, second, material, asking);
  answers.push(asking.answered);

  if (needsThirdPass(plan)) {
    const view = viewOf(plan, material);
    const outliers = leftOver(plan, view.outliers, second);
    plan = await refined(plan, refiningQuestions(3, { ...view, outliers }, named, asking.model), material, asking);
    answers.push(asking.answered);
  }
  plan = withoutEmptyGroups(await withPartsFound(plan, material, asking));

  const unnamed = groups.filter(({ group, own }) => !own && !named.has(group.id)).length;
  const placed = plan.notes.filter(({ group }, at) => group !== offline.notes[at].group);
  const gains = groupBy(placed, ({ group }) => group);
  const explained = plan.groups.map((group) => {
    const gained = gains.get(group.id)?.length;
    return gained ? { ...group, rationale: `${group.rationale} The model added ${counted(gained, 'note')}.` } : group;
  });
  return {
    plan: { ...plan, groups: explained, warnings: [...plan.warnings, ...shortfall(asking, unnamed)] },
    passes: new Set(answers).size - 1,
    placed: placed.length,
  };
}
