import type { Group, GroupType, Plan } from '../../model/plan';
import { folderFault, safeFolderName } from '../../notes/names';
import { pathKey } from '../../notes/paths';
import { goesToInbox, recast } from '../../plan/groups';
import { nestingOf, withBranch } from '../../plan/nesting';
import { shortened } from '../../text/sentences';

const SENTENCE_LENGTH = 240;

export const TYPES = `A type is "project" (work towards an end, with tasks or decisions), "meeting" (records of meetings or calls) or "reference" (anything else).`;

/** A model's name for a group as one folder's name. Null if nothing of it is left. */
export function labelFrom(given: string): string | null {
  const words = given.replace(/\.{2,}|[/\\]|\[redacted\]/gi, ' ').replace(/^[^\p{L}\p{N}]+/u, '');
  return /[\p{L}\p{N}]/u.test(words) ? safeFolderName(words.slice(0, SENTENCE_LENGTH)) : null;
}

export const sentenceFrom = (given: string): string =>
  shortened(given.replace(/[\p{Cc}\p{Cs}\s]+/gu, ' ').trim(), SENTENCE_LENGTH);

/** The type is asked for as plain text, since one odd word in a list of choices would spoil a whole answer. */
export const typeFrom = (given: string): Exclude<GroupType, 'unclassified'> | undefined =>
  (['project', 'meeting', 'reference'] as const).find((type) => given.trim().toLowerCase().startsWith(type));

/** The group under this name and type. Null if that would take a folder of the vault's, or another group's. */
export function recastFreely(
  plan: Plan,
  folders: string[],
  group: Group,
  label: string,
  type: GroupType,
): Group | null {
  const next = recast(group, plan.roots, label, type);
  if (next.folder === group.folder || goesToInbox(next, plan.roots)) return next;
  const others = nestingOf(plan).all.filter(({ id }) => id !== group.id);
  const taken = [...folders, ...others.map(({ folder }) => folder)];
  if (folderFault(next.folder) || taken.some((folder) => pathKey(folder) === pathKey(next.folder))) return null;
  const moved = withBranch(plan, next).groups.filter((each, at) => each !== plan.groups[at]);
  return moved.some(({ folder }) => folderFault(folder)) ? null : next;
}
