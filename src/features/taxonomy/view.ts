import { loadProfile } from '../../changes/profile-file';
import { SMALLEST_GROUP } from '../../grouping/groups/subjects';
import { seededRandom } from '../../grouping/likeness/sparse';
import type { Context } from '../../model/context';
import { UNCLASSIFIED, type Group, type Plan, type PlanNote } from '../../model/plan';
import { slugOf } from '../../notes/names';
import { foldersAbove, isWithin, pathKey } from '../../notes/paths';
import { openToNotes } from '../../placing/filed-notes';
import { goesToInbox } from '../../plan/groups';
import { isPlaced, membersOf } from '../../plan/members';
import { isPrivate } from '../../services/privacy';
import { groupBy } from '../../text/group-by';
import type { Material, Sendable } from './material';

/** A note that joins a folder of the vault this surely is left there. */
const SURE_OF_HOME = 0.9;

export type SeenNote = PlanNote & Sendable;

/** What the interview says of how its owner works. */
export interface Owner {
  role?: string;
  field?: string;
  filesBy?: string;
  keeps?: string[];
  projects?: { name: string; about?: string }[];
}

/** All that a model may be shown of a plan. Every question is made from this, so privacy is decided here. */
export interface View {
  /** The notes that may be filed anew, private ones too. */
  free: PlanNote[];
  /** Those of them that may be sent. Any number of the first are a fair sample. */
  notes: SeenNote[];
  /** The plan's folders that are the user's own doing, and may be named. */
  own: Group[];
  /** The vault's folders that may take notes and be named, outermost first. */
  folders: string[];
  owner?: Owner;
}

const isPrivateFolder = ({ settings }: Context, folder: string): boolean => isPrivate(settings, `${folder}/note`);

/** The notes of a plan that may be sent. One that is bound for a private folder is private already. */
export function sendableIn(plan: Plan, { notes, context }: Material): SeenNote[] {
  const open = new Set<string | null>(
    plan.groups.filter(({ folder }) => !isPrivateFolder(context, folder)).map(({ id }) => id),
  );
  return plan.notes.flatMap((note) => {
    const sendable = open.has(note.group) && notes.get(note.path);
    return sendable ? { ...note, ...sendable } : [];
  });
}

function isNamedAfterShelf({ label }: Group, shelves: string[]): boolean {
  const name = `-${slugOf(label)}-`;
  // Loose notes that joined a kept folder may outnumber its own.
  const enough = Math.min(SMALLEST_GROUP, shelves.length / 2);
  return shelves.some(Boolean) && shelves.filter((shelf) => `-${slugOf(shelf)}-`.includes(name)).length >= enough;
}

/** Takes from each group in turn, from a large one more often, and from all over it. */
function inFairOrder(notes: SeenNote[]): SeenNote[] {
  const random = seededRandom(1);
  const turns = [...groupBy(notes, ({ group }) => group).values()].flatMap((members) =>
    members
      .map((note) => ({ note, spot: random() }))
      .sort((a, b) => a.spot - b.spot)
      .map(({ note }, at) => ({ note, turn: at / members.length ** 0.7 })),
  );
  return turns.sort((a, b) => a.turn - b.turn).map(({ note }) => note);
}

async function ownerOf(context: Context): Promise<Owner | undefined> {
  const profile = await loadProfile(context).catch(() => null);
  if (!profile) return undefined;
  const { role, industry, method, noteKinds, projects } = profile;
  return {
    role: role ?? undefined,
    field: industry ?? undefined,
    filesBy: method ?? undefined,
    keeps: noteKinds,
    projects: projects.map(({ name, about }) => ({ name, about: about ?? undefined })),
  };
}

export async function viewOf(plan: Plan, material: Material): Promise<View> {
  const { context, notes: sendable } = material;
  const [owner, isOpen] = [await ownerOf(context), await openToNotes(context)];
  const [members, loose] = [membersOf(plan), new Set(material.loose)];
  const existing = new Set(material.folders.map(pathKey));
  const asked = new Set(material.wanted?.folders.map(({ folder }) => pathKey(folder)));
  const projects = plan.groups.filter(
    ({ type, label }) => type === 'project' && owner?.projects?.some(({ name }) => name === label),
  );
  // A reorganisation leaves a note in place, with no confidence, when it has no folder for it.
  const free = plan.inPlace ? [...(members.get(null) ?? [])] : [];
  const own: Group[] = [];
  for (const group of plan.groups) {
    const notes = members.get(group.id) ?? [];
    const shelves = notes.map(({ path }) => sendable.get(path)?.shelf);
    // A folder of mostly private notes may be named after them, and is best left as it is.
    const hidden =
      2 * shelves.filter((shelf) => shelf === undefined).length > notes.length && group.id !== UNCLASSIFIED;
    if (isPrivateFolder(context, group.folder) || (hidden && !asked.has(pathKey(group.folder)))) continue;
    const exists = existing.has(pathKey(group.folder)) && !goesToInbox(group, plan.roots);
    const project = projects.some(({ folder }) => isWithin(group.folder, folder));
    const kept =
      group.id !== UNCLASSIFIED &&
      isNamedAfterShelf(
        group,
        shelves.map((shelf) => shelf ?? ''),
      );
    if (exists || project || kept || group.wanted || (asked.has(pathKey(group.folder)) && group.id !== UNCLASSIFIED))
      own.push(group);
    const stays = (note: PlanNote, at: number): boolean =>
      project || (kept && shelves[at] !== '') || (exists && note.confidence >= SURE_OF_HOME);
    free.push(...notes.filter((note, at) => !stays(note, at)));
  }
  const movable = free.filter((note) => loose.has(note.path) && !isPlaced(note));
  const within = plan.inPlace && plan.roots.reference === plan.inPlace.folder ? plan.inPlace.folder : '';
  return {
    free: movable,
    notes: inFairOrder(
      movable.flatMap((note) => {
        const seen = sendable.get(note.path);
        return seen ? { ...note, ...seen } : [];
      }),
    ),
    own,
    folders: material.folders
      .filter((folder) => isOpen(folder) && !isPrivateFolder(context, folder) && isWithin(folder, within))
      .filter((folder) => !Object.values(plan.roots).some((root) => isWithin(root, folder)))
      .sort((a, b) => foldersAbove(a).length - foldersAbove(b).length),
    owner,
  };
}
