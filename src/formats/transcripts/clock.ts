import { counted } from '../../text/wording';
import type { Cue } from './transcript';

const DAY = 86_400;

/** `0:07`, `75:10`, `1:02:33`, `00:00:07,120`. */
export const CLOCK = String.raw`\d{1,3}:\d\d(?::\d\d)?(?:[.,]\d{1,3})?`;

/** The fraction is a count of milliseconds, which older Teams files do not pad. */
export function secondsOf(clock: string): number | undefined {
  const match = /^(?:(\d{1,4}):)?(\d{1,4}):(\d\d?)(?:[.,](\d{1,3})\d{0,6})?$/.exec(clock.trim());
  if (!match) return undefined;
  return Number(match[1] ?? 0) * 3600 + Number(match[2]) * 60 + Number(match[3]) + Number(match[4] ?? 0) / 1000;
}

export function stampOf(seconds: number, wallClock = false): string {
  const whole = Math.floor(wallClock ? seconds % DAY : seconds);
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  return `[${parts.map((part) => String(part).padStart(2, '0')).join(':')}]`;
}

/** Times of day as a count that goes on rising after midnight. */
export function pastMidnight(cues: Cue[]): Cue[] {
  let [days, last] = [0, 0];
  return cues.map((cue) => {
    if (cue.start === undefined) return cue;
    if (cue.start < last - DAY / 2) days++;
    last = cue.start;
    return { ...cue, start: cue.start + days * DAY };
  });
}

/** From the first time to the last. */
export function spanOf(cues: Cue[]): number {
  let [first, last] = [Infinity, 0];
  for (const { start, end } of cues) {
    first = Math.min(first, start ?? Infinity);
    last = Math.max(last, start ?? 0, end ?? 0);
  }
  return Math.max(last - first, 0);
}

export function durationInWords(seconds: number): string {
  if (seconds < 59.5) return counted(Math.round(seconds), 'second');
  const minutes = Math.round(seconds / 60);
  const parts = [[Math.floor(minutes / 60), 'hour'] as const, [minutes % 60, 'minute'] as const];
  return parts.flatMap(([count, unit]) => (count > 0 ? counted(count, unit) : [])).join(' ');
}

const UNITS: Record<string, number> = { h: 3600, m: 60, s: 1 };

/** `42m 10s`, `1 hour 5 minutes` or `00:42:10` in seconds. */
export function durationIn(text: string): number | undefined {
  const part = /(\d{1,5}(?:\.\d{1,3})?) ?(?:(h)(?:ours?|rs?)?|(m)(?:inutes?|ins?)?|(s)(?:econds?|ecs?)?)(?![a-z])/gi;
  if (!/\d/.test(text) || /[^\s,]/.test(text.replace(part, ''))) return secondsOf(text);
  const amounts = Array.from(text.matchAll(part), ([, count, h, m, s]) => +count * UNITS[(h ?? m ?? s).toLowerCase()]);
  return amounts.reduce((sum, amount) => sum + amount, 0);
}
