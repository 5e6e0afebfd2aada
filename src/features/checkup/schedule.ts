import { dayOf } from '../../text/dates';

/** A time on the wall clock, on some days of the week. Sunday is 0. */
export interface Schedule {
  days: number[];
  /** `06:00` */
  time: string;
}

/** What a timer remembers between ticks. */
export interface Served {
  /** No time up to this moment is owed a run. Epoch milliseconds. */
  until: number;
  /** The day of the last time that got a run. Travel or a changed clock can bring that time round again. */
  day?: string;
}

const WEEK = 7;
/** A record further ahead than this was made by a wrong clock, and would silence the timer until that date. */
const FURTHEST_AHEAD_MS = 36 * 3_600_000;

/** The latest scheduled time up to `now`. A time that daylight saving skips comes an hour later. */
export function latestTime({ days, time }: Schedule, now: number): number | null {
  const [hour, minute] = time.split(':').map(Number);
  const today = new Date(now);
  for (let back = 0; back <= WEEK; back++) {
    const then = new Date(today.getFullYear(), today.getMonth(), today.getDate() - back, hour, minute);
    if (days.includes(then.getDay()) && then.getTime() <= now) return then.getTime();
  }
  return null;
}

/** Whether a run is due, and what to remember. A timer with no record has just been switched on, and is owed nothing. */
export function tick(schedule: Schedule, served: Served | undefined, now: number): { due: boolean; served: Served } {
  if (!served || served.until > now + FURTHEST_AHEAD_MS) return { due: false, served: { until: now } };
  const time = latestTime(schedule, now);
  if (time === null || time <= served.until || dayOf(time) === served.day) return { due: false, served };
  return { due: true, served: { until: now, day: dayOf(time) } };
}
