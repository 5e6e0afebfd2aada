import { DAY_MS } from '../text/dates';
import { counted } from '../text/wording';

export const TIERS = ['Fresh', 'Current', 'Aging', 'Stale'] as const;
export type Freshness = (typeof TIERS)[number];

/** The days since its last edit at which a source leaves each tier. */
const TIER_ENDS = [30, 90, 180, Infinity];

const daysSince = (modified: number, now: number): number => Math.floor((now - modified) / DAY_MS);

export const freshnessOf = (modified: number, now: number): Freshness =>
  TIERS[TIER_ENDS.findIndex((end) => daysSince(modified, now) < end)];

export const isOld = (freshness: Freshness): boolean => freshness === 'Aging' || freshness === 'Stale';

/** `today`, `5 months ago`. */
export function ageOf(modified: number, now: number): string {
  const days = daysSince(modified, now);
  if (days < 1) return 'today';
  if (days < 60) return `${counted(days, 'day')} ago`;
  return `${days < 730 ? counted(Math.floor(days / 30.4), 'month') : counted(Math.floor(days / 365), 'year')} ago`;
}
