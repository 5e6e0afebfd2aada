/** What a set-up can write. Each can be left out. The ids are stored, in notes and in `setup.json`. */
export const SURFACES = [
  'skeleton',
  'instructions',
  'memory',
  'claude',
  'tagPrefixes',
  'dependencies',
  'requiredProperties',
  'architectTopics',
] as const;
export type Surface = (typeof SURFACES)[number];

/** A note as the profile would have it, before it is compared with the vault. */
export interface Wanted {
  surface: Surface;
  path: string;
  text: string;
  why: string;
}
