import { dateIn, dayOf, DAY_MS, MONTH, monthNamed, weekStartOf } from '../text/dates';

/** The days that a question is about. */
export interface Period {
  /** As the question has it. */
  spelt: string;
  /** Takes a day as YYYY-MM-DD. */
  holds: (day: string) => boolean;
  /** It counts from today, so its words are in no note, and a note without a date goes by its last edit. */
  isRelative: boolean;
}

const [YEAR, DAY] = [String.raw`(?<year>(?:19|20)\d\d)`, String.raw`(?<day>\d\d?)(?:st|nd|rd|th|er|º|\.)?`];
const NAMED = `(?<month>${MONTH})`;
/** The fullest first. A month alone needs a word that leads to it, since "may" and "march" are verbs too. */
const FORMS = [
  String.raw`${YEAR}[-/.年] ?(?<month>\d\d?)(?:[-/.月] ?(?<day>\d\d?))?(?![\d.])`,
  String.raw`\b${DAY} (?:of |de )?${NAMED}\b(?:,? (?:de )?${YEAR})?`,
  String.raw`\b${NAMED}\.? (?:the )?${DAY}\b(?:,? ${YEAR})?`,
  String.raw`\b${NAMED}\.?,? (?:of |de )?${YEAR}`,
  String.raw`(?<month>\d\d?)月(?<day>\d\d?)[日号]`,
  String.raw`\b(?:in|during|from|last|this|im|en) ${NAMED}\b`,
  String.raw`\b${YEAR}\b(?![.-]\d)`,
].map((form) => new RegExp(form, 'i'));
const NUMERIC = /\b(\d\d?)([-/.])(\d\d?)\2((?:19|20)\d\d)\b/;
const RELATIVE =
  /\b(?:(?<single>today|yesterday)|(?<which>last|this|past) (?:(?<count>\d{1,3}|few|two|three) )?(?<unit>day|week|month|year)s?|last (?<weekday>mon|tues|wednes|thurs|fri|satur|sun)day)\b/i;
const WEEKDAYS = ['sun', 'mon', 'tues', 'wednes', 'thurs', 'fri', 'satur'];
const DAYS_IN = { day: 1, week: 7, month: 31, year: 366 };

export const between = (spelt: string, from: string, to: string): Period => ({
  spelt,
  holds: (day) => day >= from && day <= to,
  isRelative: true,
});

function relativeIn(text: string, now: number): Period | null {
  const { 0: spelt, groups = {} } = RELATIVE.exec(text.toLowerCase()) ?? { 0: '' };
  if (!spelt) return null;
  const { single, which, count, unit, weekday } = groups as Record<string, string | undefined>;
  const [today, back] = [new Date(now), (days: number, from = now): string => dayOf(from - days * DAY_MS)];
  const ago = single
    ? Number(single === 'yesterday')
    : weekday && ((today.getDay() - WEEKDAYS.indexOf(weekday) + 6) % 7) + 1;
  if (typeof ago === 'number') return between(spelt, back(ago), back(ago));
  const units = Number(count) || (count === 'two' ? 2 : count ? 3 : 1);
  if (count !== undefined || which === 'past' || unit === 'day')
    return between(spelt, back(units * DAYS_IN[unit as keyof typeof DAYS_IN]), back(0));
  const steps = Number(which === 'last');
  const monday = weekStartOf(now) + DAY_MS / 2;
  if (unit === 'week') return between(spelt, back(7 * steps, monday), back(7 * steps - 6, monday));
  const start =
    unit === 'year'
      ? String(today.getFullYear() - steps)
      : dayOf(new Date(today.getFullYear(), today.getMonth() - steps, 15).getTime()).slice(0, 7);
  return between(spelt, start, `${start}~`);
}

/** The day, month or year that a question names, however it is spelt. */
export function periodIn(text: string, now: number): Period | null {
  const numeric = NUMERIC.exec(text);
  if (numeric) {
    const [spelt, first, , second, year] = numeric;
    const days = [dateIn(`${year}-${first}-${second}`), dateIn(`${year}-${second}-${first}`)];
    return { spelt, holds: (day) => days.includes(day), isRelative: false };
  }
  for (const form of FORMS) {
    const { 0: spelt, groups = {} } = form.exec(text) ?? { 0: '' };
    const { year, month, day } = groups as Record<string, string | undefined>;
    const parts = [Number(year), month ? monthNamed(month) || Number(month) : NaN, Number(day)];
    if (!spelt || parts[1] > 12 || parts[2] > 31) continue;
    const holds = (date: string): boolean =>
      date.split('-').every((part, at) => !parts[at] || parts[at] === Number(part));
    return { spelt, holds, isRelative: false };
  }
  return relativeIn(text, now);
}
