import type { Properties } from '../model/document';
import type { Times } from '../model/vault';
import { DAY_MS, dayOf } from '../text/dates';
import type { Draft } from './format';

/** HH:MM in the user's time zone. */
export const clockOf = (epochMs: number): string => new Date(epochMs).toTimeString().slice(0, 5);

/** As Obsidian writes a date with a time. */
export const momentOf = (epochMs: number): string => `${dayOf(epochMs)}T${clockOf(epochMs)}`;

/** Null for the zero of an unset clock, and for a year that no date property can hold. */
export const plausible = (epochMs: number): number | null =>
  epochMs > DAY_MS && epochMs < Date.UTC(2200, 0) ? Math.round(epochMs) : null;

/** Dates a note by its first and last messages. */
export function datedBy(
  first: number | null,
  last: number | null,
  properties: Properties,
): Pick<Draft, 'date' | 'times' | 'properties'> {
  const created = first ?? last;
  if (created === null) return { properties };
  return {
    date: dayOf(created),
    times: { created, modified: Math.max(created, last ?? created) },
    properties: { ...properties, created: momentOf(created) },
  };
}

/** A note's times, and the same as properties, since some disks lose the day a file was made. */
export function dated({ created, modified }: Partial<Times>): Pick<Draft, 'times' | 'properties'> {
  const either = created ?? modified;
  if (either === undefined) return {};
  return {
    times: { created: either, modified: modified ?? either },
    properties: { created: momentOf(either), ...(modified !== undefined && { updated: momentOf(modified) }) },
  };
}
