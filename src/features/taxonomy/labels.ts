import type { GroupType } from '../../model/plan';
import { safeFolderName } from '../../notes/names';
import { shortened } from '../../text/sentences';

const SENTENCE_LENGTH = 240;

export type FolderType = Exclude<GroupType, 'unclassified'>;

export const TYPES = `"project" (work towards an end, with tasks or decisions), "meeting" (records of meetings or calls) or "reference" (anything else)`;

/** A model's name for a folder, made safe. Null if nothing of it is left. */
export function labelFrom(given: string): string | null {
  const words = given.replace(/\.{2,}|[/\\]|\[redacted\]/gi, ' ').replace(/^[^\p{L}\p{N}]+/u, '');
  return /[\p{L}\p{N}]/u.test(words) ? safeFolderName(words.slice(0, SENTENCE_LENGTH)) : null;
}

export const sentenceFrom = (given: string): string =>
  shortened(given.replace(/[\p{Cc}\p{Cs}\s]+/gu, ' ').trim(), SENTENCE_LENGTH);

/** The type is asked for as plain text, since one odd word in a list of choices would spoil a whole answer. */
export const typeFrom = (given: string): FolderType | undefined =>
  (['project', 'meeting', 'reference'] as const).find((type) => given.trim().toLowerCase().startsWith(type));
