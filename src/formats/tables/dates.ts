import { dateIn } from '../../text/dates';
import type { DateOrder } from './table';

const LONGEST_DATE = 50;
const TIME = /(?:T|,? (?:at )?)(\d\d?):(\d\d)(:\d\d(?:\.\d+)?)? ?([ap]m)?(Z|[-+]\d\d:?\d\d)?$/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/;
const WITH_MONTH_NAME =
  /^(?:\d\d?(?:st|nd|rd|th|\.)?[ -]\p{L}{3,10}\.?|\p{L}{3,10}\.? \d\d?(?:st|nd|rd|th)?),?[ -]\d{4}$|^\d{4}年\d\d?月\d\d?日$/u;

const twoDigits = (value: string | number): string => String(value).padStart(2, '0');

function calendarDay(year: string, month: string, day: string): string | null {
  const written = `${year}-${twoDigits(month)}-${twoDigits(day)}`;
  const date = new Date(`${written}T00:00Z`);
  return year >= '1000' && date.getUTCDate() === Number(day) ? written : null;
}

function dayIn(text: string, order: DateOrder): string | null {
  const [, year, , month, day] = YEAR_FIRST.exec(text) ?? [];
  if (year) return calendarDay(year, month, day);
  const [, first, , second, last] = YEAR_LAST.exec(text) ?? [];
  if (last) return order === 'day-first' ? calendarDay(last, second, first) : calendarDay(last, first, second);
  return WITH_MONTH_NAME.test(text) ? dateIn(text) : null;
}

/** A cell that is a date and nothing else, in ISO form. A time keeps its zone. A two-digit year has no sure century. */
export function isoDate(text: string, order: DateOrder): string | null {
  if (text.length > LONGEST_DATE || !/\d{4}/.test(text)) return null;
  const time = TIME.exec(text);
  const day = dayIn(time ? text.slice(0, time.index) : text, order);
  if (!day || !time) return day;
  const [, hours, minutes, seconds = '', half, zone = ''] = time;
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59) return null;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : hours;
  return `${day}T${twoDigits(hour)}:${minutes}${seconds}${zone}`;
}

/** The order that a column's own dates show. Null if it matters and they show neither, or both. */
export function orderShownBy(values: string[]): DateOrder | null {
  const readings = values.map((value) => [isoDate(value, 'day-first'), isoDate(value, 'month-first')]);
  if (readings.every(([day, month]) => day === month)) return 'day-first';
  const dayFirst = readings.some(([day, month]) => day && !month);
  const monthFirst = readings.some(([day, month]) => month && !day);
  return dayFirst === monthFirst ? null : dayFirst ? 'day-first' : 'month-first';
}
