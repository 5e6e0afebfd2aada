import { dateIn } from '../../text/dates';
import { groupBy } from '../../text/group-by';
import { wordsOf } from '../../text/tokens';
import type { Corpus } from '../likeness/corpus';
import { AUTOMATIC_NAME } from '../naming/excerpts';
import type { PhraseReader } from '../naming/phrases';

/** Fewer notes that are named alike may be so by chance. */
export const LEAST_SERIES = 4;
/** A longer run of plain numbers, or one through most of the heap, is how an app names its notes. */
const MOST_NUMBERED = { notes: 60, share: 0.5 };
/** Of a series' numbers, this share must differ: two courses that each have a `Lecture 1` are not one. A day without its year repeats. */
const DISTINCT = { numbers: 0.8, days: 0.4 };
const NUMBERED = /^(.*?\p{L})[ _#.-]*(\d{1,4}(?:[-_.]\d\d?){0,2})(?![\p{L}\p{N}])/u;
const NAMESAKE = /^(.*\D) \(?\d+\)?$/;

interface Pattern {
  /** Empty for a date alone. */
  words: string;
  number: string;
}

/** The roots of a name's words, without its numbers and its date. */
export const wordsBesideDate = (text: string, read: PhraseReader): string =>
  read(text.replace(/\d+(?:st|nd|rd|th|[年月日])?|\bmay\b|[-_]/gi, ' '))
    .flatMap(({ key }) => (key.includes(' ') ? [] : key))
    .join(' ');

/** The number in a course's code, as in `CS101 Lecture 3`, is part of its name. */
export const courseCodeOf = (title: string): string => /^\p{L}+\d+ (?=\D*\p{L}\D*\d)/u.exec(title)?.[0] ?? '';

function patternOf(title: string, read: PhraseReader): Pattern | null {
  const day = dateIn(title);
  if (day) return { words: wordsBesideDate(title, read), number: day };
  const coded = courseCodeOf(title);
  const [, lead = '', number] = NUMBERED.exec(title.slice(coded.length)) ?? [];
  const words = wordsOf(coded + lead).join(' ');
  return wordsBesideDate(lead, read) ? { words, number } : null;
}

/** The notes that are named by one pattern, such as `cranelift-01-10` or `Lecture 3`, and those named by a date alone. */
export function namePatterns(
  { notes, keywords: { read } }: Corpus,
  among: number[],
): { series: number[][]; datesAlone: number[] } {
  const titles = new Set(notes.map(({ title }) => title.toLowerCase()));
  const patterns = among.flatMap((note) => {
    const { title } = notes[note];
    // `Summary 2` beside `Summary` was numbered only to keep two namesakes apart.
    const isNamesake = titles.has(NAMESAKE.exec(title.toLowerCase())?.[1] ?? '') && !dateIn(title);
    const pattern = /\d/.test(title) && !isNamesake && !AUTOMATIC_NAME.test(title) ? patternOf(title, read) : null;
    return pattern ? { ...pattern, note } : [];
  });
  const byWords = groupBy(patterns, ({ words }) => words);
  const datesAlone = (byWords.get('') ?? []).map(({ note }) => note);
  byWords.delete('');
  const series = [...byWords.values()].filter((some) => {
    const numbers = new Set(some.map(({ number }) => number)).size;
    const isDay = /^\d\d[-_.]\d\d$/.test(some[0].number);
    const isLong = some.length > Math.min(MOST_NUMBERED.notes, MOST_NUMBERED.share * notes.length);
    if (isLong && !courseCodeOf(notes[some[0].note].title) && /^\d+$/.test(some[0].number)) return false;
    return numbers >= LEAST_SERIES && numbers >= (isDay ? DISTINCT.days : DISTINCT.numbers) * some.length;
  });
  return { series: series.map((some) => some.map(({ note }) => note)), datesAlone };
}
