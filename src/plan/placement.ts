import type { Plan } from '../model/plan';
import { isPlaced } from './members';

/** Where a plan's notes are, in lists that cross to the worker several times as fast as the plan would. */
export interface Placement extends Pick<Plan, 'groups' | 'roots'> {
  inPlace: boolean;
  paths: string[];
  /** For each path, its group's id, and whether the user put it there. */
  ids: (string | null)[];
  placed: boolean[];
}

export const placementOf = ({ groups, roots, inPlace, notes }: Plan): Placement => ({
  ...{ groups, roots, inPlace: inPlace !== undefined },
  paths: notes.map(({ path }) => path),
  ids: notes.map(({ group }) => group),
  placed: notes.map(isPlaced),
});
