import type { Check } from './check';
import { brokenLinks } from './checks/broken-links';
import { duplicates } from './checks/duplicates';
import { fallenBehind } from './checks/fallen-behind';
import { memoryOverlaps } from './checks/memory-overlaps';
import { misfiled } from './checks/misfiled';
import { missingProperties } from './checks/missing-properties';
import { orphans } from './checks/orphans';
import { ruleMistakes } from './checks/rule-mistakes';
import { staleProjects } from './checks/stale-projects';
import { strayTags } from './checks/stray-tags';

/** The most pressing first. */
export const CHECKS: Check[] = [
  ruleMistakes,
  brokenLinks,
  fallenBehind,
  missingProperties,
  misfiled,
  duplicates,
  memoryOverlaps,
  strayTags,
  staleProjects,
  orphans,
];
