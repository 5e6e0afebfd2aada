import { LOW_CONFIDENCE, PLACED, type Plan, type PlanNote } from '../model/plan';

export const needsLook = (item: { confidence: number }): boolean => item.confidence < LOW_CONFIDENCE;

export const isPlaced = (note: PlanNote): boolean => note.confidence === PLACED;

/** Each group's notes by its id, the doubtful ones first. Notes that are left out are under null. */
export function membersOf(plan: Plan): Map<string | null, PlanNote[]> {
  const members = new Map<string | null, PlanNote[]>(plan.groups.map((group) => [group.id, []]));
  members.set(null, []);
  const doubtful = plan.notes.filter(needsLook).sort((a, b) => a.confidence - b.confidence);
  for (const note of [...doubtful, ...plan.notes.filter((sure) => !needsLook(sure))])
    members.get(note.group)?.push(note);
  return members;
}

/** Finds a plan's version of another plan's note. Plans mostly list their notes alike, which spares making an index. */
export function counterparts({ notes }: Plan): (note: PlanNote, at: number) => PlanNote | undefined {
  let byPath: Map<string, PlanNote> | undefined;
  return ({ path }, at) =>
    notes[at]?.path === path ? notes[at] : (byPath ??= new Map(notes.map((note) => [note.path, note]))).get(path);
}
