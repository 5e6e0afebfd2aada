import type { Times } from '../../model/vault';
import { dayOf } from '../../text/dates';
import type { Draft } from '../format';

/** In the user's time zone, as Obsidian writes a date with a time. */
export const momentOf = (epochMs: number): string =>
  `${dayOf(epochMs)}T${new Date(epochMs).toTimeString().slice(0, 5)}`;

/** A note's times, and the same as properties, since some disks lose the day a file was made. */
export function dated({ created, modified }: Partial<Times>): Pick<Draft, 'times' | 'properties'> {
  const either = created ?? modified;
  if (either === undefined) return {};
  return {
    times: { created: either, modified: modified ?? either },
    properties: { created: momentOf(either), ...(modified !== undefined && { updated: momentOf(modified) }) },
  };
}
