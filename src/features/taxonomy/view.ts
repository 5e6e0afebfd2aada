import { SMALLEST_GROUP } from '../../grouping/groups/subjects';
import { UNCLASSIFIED, type Group, type Plan, type PlanNote } from '../../model/plan';
import { slugOf } from '../../notes/names';
import { pathKey } from '../../notes/paths';
import { goesToInbox, isPeriod } from '../../plan/groups';
import { membersOf, needsLook } from '../../plan/members';
import { isPrivate } from '../../services/privacy';
import { excerptOf } from '../../services/redact';
import type { Material, Sendable } from './material';

const TITLE_LENGTH = 80;
const KEYWORD_NOTES = 10;
const KEYWORD_REACH = 2000;

export type SeenNote = PlanNote & Sendable;

export interface SeenGroup {
  group: Group;
  /** The surest first. */
  notes: SeenNote[];
  /** It has private notes too, from which its offline name and keywords may come. */
  mixed: boolean;
  /** The vault has this folder. */
  exists: boolean;
  /** The user gave it its name, or it is named by its year. */
  own: boolean;
  /** It is one of the user's projects. */
  project: boolean;
}

/** The notes of a plan that may be sent. One that is bound for a private folder is private already. */
export function sendableIn(plan: Plan, { notes, context }: Material): SeenNote[] {
  const open = new Set<string | null>(
    plan.groups.filter(({ folder }) => !isPrivate(context.settings, `${folder}/note`)).map(({ id }) => id),
  );
  return plan.notes.flatMap((note) => {
    const sendable = open.has(note.group) && notes.get(note.path);
    return sendable ? { ...note, ...sendable } : [];
  });
}

function isNamedAfterShelf({ label }: Group, notes: SeenNote[]): boolean {
  const name = `-${slugOf(label)}-`;
  // Loose notes that joined a kept folder may outnumber its own.
  const enough = Math.min(SMALLEST_GROUP, notes.length / 2);
  return notes.filter(({ shelf }) => shelf !== '' && `-${slugOf(shelf)}-`.includes(name)).length >= enough;
}

/** All that a model may be shown of a plan. Every question is made from this, so privacy is decided here. */
export function viewOf(plan: Plan, material: Material): { groups: SeenGroup[]; outliers: SeenNote[] } {
  const sendable = new Map(sendableIn(plan, material).map((note) => [note.path, note]));
  const members = membersOf(plan);
  const seenIn = (id: string): SeenNote[] => (members.get(id) ?? []).flatMap(({ path }) => sendable.get(path) ?? []);
  const existing = new Set(material.folders.map(pathKey));
  const groups = plan.groups.flatMap((group): SeenGroup[] => {
    const notes = seenIn(group.id).sort((a, b) => b.confidence - a.confidence);
    const size = members.get(group.id)?.length ?? 0;
    // The few notes that can be seen of a mostly private group would give it the wrong name.
    if (group.id === UNCLASSIFIED || 2 * notes.length <= size) return [];
    const exists = existing.has(pathKey(group.folder)) && !goesToInbox(group, plan.roots);
    const project = group.type === 'project' && material.projects.some(({ name }) => name === group.label);
    const own = exists || project || isPeriod(group.label) || isNamedAfterShelf(group, notes);
    return [{ group, notes, mixed: notes.length < size, exists, own, project }];
  });
  const doubtful = groups.flatMap(({ notes, own }) => (own ? [] : notes.slice(1)));
  return {
    groups: groups.sort((a, b) => b.notes.length - a.notes.length),
    outliers: [...seenIn(UNCLASSIFIED), ...doubtful].filter(needsLook),
  };
}

export const titleOf = ({ title }: Sendable): string => excerptOf(title, TITLE_LENGTH);
export const openingOf = ({ text }: Sendable, length: number): string => excerptOf(text, length).replace(/\s+/g, ' ');

/** A password that many notes repeat can become a keyword, so each must still be there once secrets are struck out. */
export function keywordsOf({ group, notes, mixed }: SeenGroup): string[] {
  if (mixed) return [];
  const texts = notes.slice(0, KEYWORD_NOTES).map((note) => `${titleOf(note)} ${openingOf(note, KEYWORD_REACH)}`);
  return group.keywords.filter((keyword) => texts.some((text) => text.toLowerCase().includes(keyword.toLowerCase())));
}

/** Spread evenly, so that a sample shows the edge of a group as well as its heart. */
export function sampleOf<Item>(items: Item[], count: number): Item[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)]);
}
