export const DAY_MS = 86_400_000;

/** English first, then German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTH_NAMES = [
  'january jan januar janvier enero gennaio janeiro januari',
  'february feb februar février febrero febbraio fevereiro februari',
  'march mar märz mars marzo março maart',
  'april apr avril abril aprile',
  'may mai mayo maggio maio mei',
  'june jun juni juin junio giugno junho',
  'july jul juli juillet julio luglio julho',
  'august aug août agosto augustus',
  'september sep sept septembre septiembre settembre setembro',
  'october oct oktober octobre octubre ottobre outubro',
  'november nov novembre noviembre novembro',
  'december dec dezember décembre diciembre dicembre dezembro',
];
const MONTHS = new Map(MONTH_NAMES.flatMap((names, index) => names.split(' ').map((name) => [name, index + 1])));

// Years outside these two centuries are more often serial numbers than dates.
const YEAR = '((?:19|20)\\d\\d)';
export const MONTH = `(${[...MONTHS.keys()].join('|')})`;
const DAY = '(\\d\\d?)(?:st|nd|rd|th|er|º)?';
const GAP = '[ _.,-]{0,3}';

const twoDigits = (value: number): string => String(value).padStart(2, '0');
export const monthNamed = (name: string): number => MONTHS.get(name.toLowerCase()) ?? 0;

function calendarDay(year: string, month: number, day: number): string | null {
  const length = new Date(Date.UTC(+year, month, 0)).getUTCDate();
  return month >= 1 && month <= 12 && day >= 1 && day <= length
    ? `${year}-${twoDigits(month)}-${twoDigits(day)}`
    : null;
}

/** `03/04/2026` is March to some writers and April to others, so it is no date. */
function eitherOrder(year: string, first: number, second: number): string | null {
  const dayFirst = calendarDay(year, second, first);
  const monthFirst = calendarDay(year, first, second);
  return dayFirst && monthFirst && dayFirst !== monthFirst ? null : (dayFirst ?? monthFirst);
}

/** Each pattern's first group is what stands before the date. */
const FORMS: [RegExp, (parts: string[]) => string | null][] = [
  [new RegExp(`(^|\\D)${YEAR}([-_./ ])(\\d\\d?)\\3(\\d\\d?)(?!\\d)`, 'g'), ([y, , m, d]) => calendarDay(y, +m, +d)],
  // A time may follow, as in a camera's file name or a Zettelkasten id. Hex digits around it make it a hash.
  [
    new RegExp(
      `(^|[^\\da-f]|[g-z][a-f]{1,3})${YEAR}(\\d\\d)(\\d\\d)(?:(?:[01]\\d|2[0-3])(?:[0-5]\\d){1,2})?(?![a-f]?\\d)`,
      'gi',
    ),
    ([y, m, d]) => calendarDay(y, +m, +d),
  ],
  [
    new RegExp(`(^|\\D)${YEAR} ?[年년] ?(\\d\\d?) ?[月월] ?(\\d\\d?)(?!\\d)`, 'g'),
    ([y, m, d]) => calendarDay(y, +m, +d),
  ],
  [new RegExp(`(^|\\D)(\\d\\d?)([-_./])(\\d\\d?)\\3${YEAR}(?!\\d)`, 'g'), ([a, , b, y]) => eitherOrder(y, +a, +b)],
  [
    new RegExp(`(^|\\D)${DAY}${GAP}(?:(?:of|de) )?${MONTH}${GAP}(?:de )?${YEAR}(?!\\d)`, 'gi'),
    ([d, m, y]) => calendarDay(y, monthNamed(m), +d),
  ],
  [
    new RegExp(`(^|[^a-z])${MONTH}${GAP}${DAY}[ _.,-]{1,3}${YEAR}(?!\\d)`, 'gi'),
    ([m, d, y]) => calendarDay(y, monthNamed(m), +d),
  ],
  [
    new RegExp(`(^|\\D)${YEAR}([-_ ])${MONTH}\\3(\\d\\d?)(?!\\d)`, 'gi'),
    ([y, , m, d]) => calendarDay(y, monthNamed(m), +d),
  ],
];

/** The first full date in a file name, title or property that can be read only one way, as YYYY-MM-DD. */
export function dateIn(text: string): string | null {
  if (!/(?:19|20)\d\d/.test(text)) return null;
  let first: { at: number; day: string } | null = null;
  for (const [pattern, read] of FORMS) {
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const at = match.index + match[1].length;
      if (first && at >= first.at) break;
      const day = read(match.slice(2));
      if (day) first = { at, day };
    }
  }
  return first?.day ?? null;
}

/** The day in the user's time zone, as YYYY-MM-DD. */
export function dayOf(epochMs: number): string {
  const date = new Date(epochMs);
  return `${date.getFullYear()}-${twoDigits(date.getMonth() + 1)}-${twoDigits(date.getDate())}`;
}

/** The midnight that starts the Monday on or before a moment, in the user's time zone. */
export function weekStartOf(epochMs: number): number {
  const date = new Date(epochMs);
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() - ((date.getDay() + 6) % 7)).getTime();
}
