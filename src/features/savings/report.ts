import type { Period } from './period';

/** One kind of task in a period. */
export interface SavingsLine {
  description: string;
  /** Whose work it is. Null for Seedbed's own. */
  plugin: string | null;
  status: 'found' | 'not_installed' | 'error';
  count: number;
  unit: string;
  minutesEach: number;
  /** Why it was not counted, or what to know of its count. */
  remark: string;
}

/** In minutes. */
export interface Shares {
  seedbed: number;
  others: number;
}

export interface Report extends Shares {
  period: Period;
  lines: SavingsLine[];
  bars: (Shares & { label: string })[];
}

export const ASSUMED = 'The minutes for each task are your own assumptions, and not measurements.';
export const STATUS_WORDS = { found: 'Found', not_installed: 'Not installed', error: 'Error' };

/** `45 min`, `2 h 5 min`. */
export function durationOf(minutes: number): string {
  const whole = Math.round(Math.abs(minutes));
  if (whole === 0) return minutes > 0 ? 'under 1 min' : '0 min';
  const parts = [whole >= 60 && `${Math.floor(whole / 60)} h`, whole % 60 > 0 && `${whole % 60} min`];
  return (minutes < 0 ? '−' : '') + parts.filter(Boolean).join(' ');
}
