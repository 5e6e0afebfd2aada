import { DAY_MS } from '../../text/dates';
import type { Stamped } from './whatsapp-lines';

/** Where the year, the month and the day stand. */
const ORDERS = { 'day first': [2, 1, 0], 'month first': [2, 0, 1], 'year first': [0, 1, 2] };
type Order = keyof typeof ORDERS;
const FIRST_YEAR = 2009;
/** Thai phones count years from 543 BC. */
const BUDDHIST_YEARS = 543;

function dayOf({ numbers }: Stamped, order: Order): string | null {
  const [written, month, day] = ORDERS[order].map((at) => numbers[at]);
  const year = written.length === 2 ? 2000 + +written : +written > 2500 ? +written - BUDDHIST_YEARS : +written;
  if (year < FIRST_YEAR || year > 2099 || day.length > 2) return null;
  const date = new Date(Date.UTC(year, +month - 1, +day));
  return date.getUTCMonth() === +month - 1 && date.getUTCDate() === +day ? date.toISOString().slice(0, 10) : null;
}

/** Media are named after their day: `IMG-20260302-WA0001.jpg`, `00000001-PHOTO-2026-03-02-09-00-05.jpg`. */
const dayInName = ({ lines }: Stamped): string | undefined =>
  /[A-Z]-(20\d\d)-?(\d\d)-?(\d\d)-/.exec(lines[0])?.slice(1).join('-');

/**
 * The day of each message. The order of day and month is the one that gives real dates, agrees with the names of the
 * media, and runs forwards. Failing that it is a guess: the one that keeps the chat shortest, or the usual one.
 */
export function daysOf(messages: Stamped[]): { days: (string | null)[]; guess?: Order } {
  const [{ separator, twelveHours }] = messages;
  const usual: Order[] = twelveHours && separator === '/' ? ['month first', 'day first'] : ['day first', 'month first'];
  const written = messages.map(({ numbers }) => numbers.join());
  const dates = new Map(written.map((date, at) => [date, messages[at]]));
  const named = messages.map(dayInName);
  const readings = [...usual, 'year first' as const].map((order) => {
    const known = new Map(Array.from(dates, ([date, message]) => [date, dayOf(message, order)]));
    const days = written.map((date) => known.get(date) ?? null);
    const real = days.filter((day) => day !== null);
    const backwards = real.filter((day, at) => at > 0 && day < real[at - 1]).length;
    // Nearly any short date is a real one when read year first, so that order must do better than the others.
    const faults = [
      real.length === 0 ? 1 : 0,
      -days.filter((day, at) => day === named[at]).length,
      days.length - real.length + backwards + Number(order === 'year first'),
    ];
    const span = (Date.parse(real.at(-1) ?? '') - Date.parse(real[0])) / DAY_MS || 0;
    // A year of two digits seldom comes first, and no phone writes the month first with dots.
    const isRare = order === 'year first' || (order === 'month first' && separator === '.');
    return { order, days, faults, isRare, span };
  });
  type Reading = (typeof readings)[number];
  const byEvidence = (a: Reading, b: Reading): number =>
    a.faults.map((count, at) => count - b.faults[at]).find(Boolean) ?? Number(a.isRare) - Number(b.isRare);
  const [best, next] = readings.sort((a, b) => byEvidence(a, b) || a.span - b.span);
  const isOpen = byEvidence(best, next) === 0 && best.days.some((day, at) => day !== next.days[at]);
  return { days: best.days, guess: isOpen ? best.order : undefined };
}
