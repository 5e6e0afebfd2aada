import { UNCLASSIFIED, type Group, type Plan, type PlanNote } from '../model/plan';
import { nameOf, pathKey } from '../notes/paths';
import { groupBy } from '../text/group-by';
import { counted } from '../text/wording';
import { TYPE_NAMES, recast, relocated } from './groups';
import { counterparts } from './members';
import { canBeParent, nestingOf, reshaped } from './nesting';

/** `within` goes before a sub-folder's name. */
export function groupEdits(before: Group, after: Group, plan: Plan, within = ''): string[] {
  if (before === after) return [];
  const followed = recast(before, plan.roots, after.label, after.type);
  const details = (group: Group): string => JSON.stringify([group.summary, group.extra]);
  const name = `“${within}${after.label}”`;
  const usualTags = [before, followed, relocated(before, after.label, after.type, after.folder)];
  return [
    before.label !== after.label && `Renamed “${within}${before.label}” to “${after.label}”.`,
    before.type !== after.type && `Changed ${name} from ${TYPE_NAMES[before.type]} to ${TYPE_NAMES[after.type]}.`,
    ![before.folder, followed.folder].includes(after.folder) && `Put ${name} in ${after.folder}.`,
    usualTags.every(({ tags }) => tags.join() !== after.tags.join()) && `Changed the tags of ${name}.`,
    details(before) !== details(after) && `Changed the description of ${name}.`,
  ].filter((edit) => edit !== false);
}

interface Move {
  from: string | null;
  to: string | null;
  notes: PlanNote[];
  /** These are all the notes of a group that is gone. */
  whole: boolean;
}

function noteEdits(proposed: Plan, plan: Plan): { renames: string[]; moves: Move[] } {
  const asProposed = counterparts(proposed);
  const renames: string[] = [];
  const moves = new Map<string, Move>();
  const sizes = new Map<string | null, number>();
  plan.notes.forEach((note, at) => {
    const before = asProposed(note, at) ?? note;
    sizes.set(before.group, (sizes.get(before.group) ?? 0) + 1);
    if (before.title !== note.title) renames.push(`Renamed the note “${before.title}” to “${note.title}”.`);
    if (before.group === note.group) return;
    const key = `${before.group ?? ''}\n${note.group ?? ''}`;
    const move = moves.get(key) ?? { from: before.group, to: note.group, notes: [], whole: false };
    moves.set(key, move);
    move.notes.push(note);
  });
  const left = new Set(plan.groups.map(({ id }) => id));
  for (const move of moves.values())
    move.whole = move.from !== null && !left.has(move.from) && sizes.get(move.from) === move.notes.length;
  return { renames, moves: [...moves.values()] };
}

/** The folder that a parent has become, where most of what it held agrees. `heirOf` gives where a group's notes are. */
function destinyOf(parent: Group, proposed: Plan, heirOf: (id: string) => Group | undefined): string | undefined {
  const votes = nestingOf(proposed)
    .branch(parent)
    .flatMap(({ id, folder }) => {
      const heir = heirOf(id);
      if (!heir) return [];
      const [parts, below] = [heir.folder.split('/'), folder.split('/').length - parent.folder.split('/').length];
      // A sub-folder that was merged into one of another name says nothing of its parent.
      if (below > 0 && heir.id !== id && pathKey(nameOf(heir.folder)) !== pathKey(nameOf(folder))) return [''];
      return [parts.slice(0, Math.max(parts.length - below, 0)).join('/')];
    });
  const agreed = [...groupBy(votes, (folder) => folder)].find(([, same]) => 2 * same.length > votes.length)?.[0];
  return agreed !== undefined && canBeParent(agreed, proposed.roots) ? agreed : undefined;
}

interface FolderEdits {
  sentences: string[];
  /** What each proposed folder is now, by its id. */
  now: Map<string, Group>;
  /** The groups whose merging is part of their parent's. */
  told: Set<string | null>;
}

/** A change to a parent is one edit, though the plan holds it as a change to every sub-folder. */
export function folderEdits(proposed: Plan, plan: Plan, moves = noteEdits(proposed, plan).moves): FolderEdits {
  const [before, after] = [proposed, plan].map(nestingOf);
  const stored = new Map(plan.groups.map((group) => [group.id, group]));
  const mergedInto = new Map(
    moves.flatMap(({ from, to, whole }) => (whole && to !== UNCLASSIFIED ? [[from, to]] : [])),
  );
  const heirOf = (id: string): Group | undefined => stored.get(id) ?? after.group(mergedInto.get(id) ?? null);
  const sentences: string[] = [];
  const told = new Set<string | null>();
  const merged = new Set<Group | undefined>();

  const now = reshaped(proposed, (followed, original) => {
    const parent = before.parentOf(original);
    const within = parent ? `${before.nameOf(parent)}/` : '';
    const kept = stored.get(original.id);
    if (kept) {
      const stayed = kept.folder === original.folder && kept.type === original.type;
      sentences.push(...groupEdits(stayed ? original : followed, kept, plan, within));
      return kept;
    }
    const isParent = before.childrenOf(original).length > 0;
    const folder = isParent ? destinyOf(original, proposed, heirOf) : heirOf(original.id)?.folder;
    const heir = folder === undefined ? undefined : after.at(folder);
    if (!heir) return followed;
    const along = merged.has(parent) && pathKey(heir.folder) === pathKey(followed.folder);
    const isOther = !after.bare.has(heir) || after.branch(heir).some((each) => !isFrom(original, each));
    if (along || (isParent && isOther && pathKey(heir.folder) !== pathKey(followed.folder))) {
      if (!along) sentences.push(`Merged “${before.nameOf(original)}” into “${after.nameOf(heir)}”.`);
      merged.add(original);
      if (heirOf(original.id) === heir) told.add(original.id);
      return heir;
    }
    if (!isParent || (heir.folder === followed.folder && (isOther || heir.type === followed.type))) return followed;
    const label = nameOf(heir.folder) === nameOf(followed.folder) ? followed.label : heir.label;
    const changed = relocated(followed, label, heir.type, heir.folder);
    sentences.push(...groupEdits(followed, changed, plan, within));
    return changed;
  });

  /** A group that is new, or only stands in, is no sign of another parent. */
  function isFrom(parent: Group, group: Group): boolean {
    const was = after.bare.has(group) ? undefined : before.group(group.id);
    return !was || was === parent || before.above(was).includes(parent);
  }

  const parents = new Set([...before.bare].map(({ id }) => pathKey(now.get(id)?.folder ?? '')));
  for (const group of plan.groups) {
    if (!before.group(group.id) && !parents.has(pathKey(group.folder)))
      sentences.push(`Made a new group, “${after.nameOf(group)}”.`);
  }
  return { sentences, now, told };
}

/** The groups of a parent that was dropped with all it held make one move. */
function withDropsJoined(moves: Move[], proposed: Plan): Move[] {
  const nesting = nestingOf(proposed);
  const isDrop = ({ whole, to }: Move): boolean => whole && (to === null || to === UNCLASSIFIED);
  const dropped = new Map(moves.filter(isDrop).map(({ from, to }) => [from, to]));
  const outermost = (move: Move): string | null => {
    const group = isDrop(move) && nesting.group(move.from);
    const wentWhole = (parent: Group): boolean =>
      nesting.branch(parent).every((each) => nesting.bare.has(each) || dropped.get(each.id) === move.to);
    return (group ? nesting.above(group).find(wentWhole)?.id : undefined) ?? move.from;
  };
  const lifted = moves.map((move) => ({ ...move, from: outermost(move) }));
  return Array.from(groupBy(lifted, ({ from, to }) => `${from}\n${to}`).values(), (same) => ({
    ...same[0],
    notes: same.flatMap(({ notes }) => notes),
  }));
}

/** What the user changed, in sentences. It compares the two plans, so it also covers edits made in the plan note. */
export function describeEdits(proposed: Plan, plan: Plan): string[] {
  const [before, after] = [proposed, plan].map(nestingOf);
  const named = (id: string): string => {
    const nesting = after.group(id) ? after : before;
    const group = nesting.group(id);
    return group && id !== UNCLASSIFIED ? `“${nesting.nameOf(group)}”` : 'the inbox';
  };
  const { renames, moves } = noteEdits(proposed, plan);
  const { sentences, told } = folderEdits(proposed, plan, moves);
  const edits = [...sentences, ...renames];

  for (const { from, to, notes, whole } of withDropsJoined(moves, proposed)) {
    if (told.has(from)) continue;
    const what = notes.length === 1 ? `“${notes[0].title}”` : counted(notes.length, 'note');
    if (from === null && plan.inPlace) edits.push(`Moved ${what} to ${named(to ?? UNCLASSIFIED)}.`);
    else if (from === null) edits.push(`Brought ${what} back, into ${named(to ?? UNCLASSIFIED)}.`);
    else if (to === null && plan.inPlace) edits.push(`Left ${what} in place.`);
    else if (to === null) edits.push(whole ? `Dropped ${named(from)} and left out ${what}.` : `Left out ${what}.`);
    else if (whole && to === UNCLASSIFIED) edits.push(`Dropped ${named(from)} and sent ${what} to the inbox.`);
    else if (whole) edits.push(`Merged ${named(from)} into ${named(to)}.`);
    else edits.push(`Moved ${what} from ${named(from)} to ${named(to)}.`);
  }
  return edits;
}
