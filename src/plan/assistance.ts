import { UNCLASSIFIED, type Assistance, type Group, type Plan } from '../model/plan';
import { folderOf, joinPath, nameOf } from '../notes/paths';
import { groupBy } from '../text/group-by';
import { counted, dollars } from '../text/wording';
import { relocated, rivalOf } from './groups';
import { counterparts, needsLook } from './members';
import { nestingOf, reshaped } from './nesting';

/** Two groups are the same one when each has this share of the other's notes. */
const SAME = 0.9;

export const spentText = (spent: number): string => `This run has cost ${dollars(spent)}.`;

/** What services did for a plan and what they cost, in sentences. */
export function assistanceText({ llm, embeddings, placed, spent }: Assistance, detail: number): string {
  const sentences = [
    embeddings !== 'offline' && 'Grouped with embeddings.',
    llm === 'live' && (detail === 0 ? 'Named by the model.' : 'Groups that changed with this step are named offline.'),
    detail === 0 && placed > 0 && `It placed ${counted(placed, 'stray note')}, marked as needing a look.`,
    spentText(spent),
  ];
  return sentences.filter(Boolean).join(' ');
}

/** A proposal at another detail, with what the model gave each group that is still the same. It asks nothing. */
export function withNamesFrom(assisted: Plan, next: Plan): Plan {
  if (next.detail === assisted.detail) return assisted;
  const earlier = counterparts(assisted);
  const pairs = next.notes.map((note, at) => ({ note, was: earlier(note, at) ?? note }));
  const isStray = ({ note, was }: (typeof pairs)[number]): boolean => note.group === UNCLASSIFIED && needsLook(was);
  const settled = pairs.filter((pair) => !isStray(pair));
  const [before, after] = [groupBy(settled, ({ was }) => was.group), groupBy(settled, ({ note }) => note.group)];
  const heirs = new Map<string | null, Group>();
  for (const group of assisted.groups.filter(({ id }) => id !== UNCLASSIFIED)) {
    const members = before.get(group.id) ?? [];
    for (const [id, shared] of groupBy(members, ({ note }) => note.group)) {
      const size = Math.max(members.length, after.get(id)?.length ?? 0);
      if (id !== null && id !== UNCLASSIFIED && shared.length >= SAME * size) heirs.set(group.id, { ...group, id });
    }
  }
  const named = new Map([...heirs.values()].map((group) => [group.id, group]));
  const [was, is] = [assisted, next].map(nestingOf);
  const given: Group[] = [];
  const renamed = reshaped(next, (group, original) => {
    if (is.bare.has(original)) return group;
    const same = named.get(group.id);
    const sameAbove = same && was.at(folderOf(same.folder));
    // The model's name goes to the place that the group has in this step's tree.
    const wished = !same
      ? group
      : !is.parentOf(original) && !sameAbove
        ? same
        : relocated(same, same.label, group.type, joinPath(folderOf(group.folder), nameOf(same.folder)));
    const others = same ? given : [...given, ...named.values()];
    let free = wished;
    for (let number = 2; rivalOf(free, free === wished ? others : [...others, ...is.all], next.roots); number++) {
      free = { ...wished, label: `${wished.label} ${number}`, folder: `${wished.folder} ${number}` };
    }
    given.push(free);
    return free;
  });
  const groups = next.groups.map((group) => renamed.get(group.id) ?? group);
  const notes = pairs.map((pair) => {
    const heir = isStray(pair) && heirs.get(pair.was.group);
    return heir ? { ...pair.note, group: heir.id, confidence: pair.was.confidence } : pair.note;
  });
  const newGroups = assisted.refinements.filter((refinement) => refinement.notes);
  return { ...next, groups, notes, refinements: [...next.refinements, ...newGroups] };
}
