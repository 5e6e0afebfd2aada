import { dayOf, weekStartOf } from '../../text/dates';

export type Span = 'week' | 'month' | 'all';

/** Days are YYYY-MM-DD, and both ends count. */
export interface Period {
  span: Span;
  title: string;
  from: string;
  to: string;
}

const dateOf = (day: string): Date => new Date(`${day}T12:00`);
const named = (day: string, options: Intl.DateTimeFormatOptions): string =>
  dateOf(day).toLocaleDateString('en-GB', options);

/** A week runs from Monday to Sunday. `back` counts periods before the present one. */
export function periodOf(span: Span, back: number, now: number): Period {
  if (span === 'all') return { span, title: 'All time', from: '0000-01-01', to: '9999-12-31' };
  const start = new Date(span === 'week' ? weekStartOf(now) : now);
  const [year, month, date] = [start.getFullYear(), start.getMonth(), start.getDate()];
  const ends =
    span === 'week'
      ? [new Date(year, month, date - 7 * back), new Date(year, month, date - 7 * back + 6)]
      : [new Date(year, month - back, 1), new Date(year, month - back + 1, 0)];
  const [from, to] = ends.map((end) => dayOf(end.getTime()));
  return {
    span,
    from,
    to,
    title:
      span === 'week'
        ? `Week of ${named(from, { dateStyle: 'long' })}`
        : named(from, { month: 'long', year: 'numeric' }),
  };
}

/** The bars of a chart: days, or for all time months or years. A day belongs to the bar whose key it starts with. */
export function barsOf({ span, from, to }: Period, days: string[], today: string): { key: string; label: string }[] {
  const first = span === 'all' ? days.reduce((least, day) => (day < least ? day : least), today) : from;
  const last = span === 'all' ? today : to;
  const isLong = Number(last.slice(0, 4)) - Number(first.slice(0, 4)) > 1;
  const length = span !== 'all' ? 10 : isLong ? 4 : 7;
  const looks: Record<Span, Intl.DateTimeFormatOptions> = {
    week: { weekday: 'short' },
    month: { day: 'numeric' },
    all: isLong ? { year: 'numeric' } : { month: 'short', year: '2-digit' },
  };
  const bars = new Map<string, string>();
  for (const date = dateOf(first); dayOf(date.getTime()) <= last; date.setDate(date.getDate() + 1)) {
    const day = dayOf(date.getTime());
    if (!bars.has(day.slice(0, length))) bars.set(day.slice(0, length), named(day, looks[span]));
  }
  return Array.from(bars, ([key, label]) => ({ key, label }));
}
