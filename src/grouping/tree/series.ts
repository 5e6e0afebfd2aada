import type { Groupable } from '../../model/cluster';
import { dateIn } from '../../text/dates';
import { groupBy } from '../../text/group-by';
import { collapse } from '../groups/communities';
import type { Corpus } from '../likeness/corpus';
import { SHOWN } from '../likeness/keywords';
import { sumOf } from '../likeness/sparse';
import { shareOf, type Candidate, type Name } from '../naming/namer';
import { inOrder, labelsOf, without, type Folder } from './folder';
import { courseCodeOf, LEAST_SERIES, wordsBesideDate } from './name-patterns';
import { findParts } from './parts';
import type { Grower } from './sub-folders';

/** A group is a series when this share of its notes are, and has a heading when this share have it. */
export const MOSTLY = 0.7;
/** A heading tells a series from the rest of its group if no more than this share of the rest have it. */
const RARELY = 0.15;
/** Two groups are stretches of one series if this share of one's outward ties lead to the other, and few of their months are shared. */
const STRETCHES = { outward: 0.25, ofAll: 0.005, months: 0.35 };
/** A series this long is divided by year, if its years are this full on average. A stray note or two make no year. */
const BY_YEAR = { notes: 60, aYear: 10, least: 3 };
/** A diary has this many entries, nearly all on different days. Meetings keep to one day of the week. */
const DIARY = { entries: 5, days: 0.85, weekday: 0.6 };

/** The day in a note's name, or else in its `date` if it records a meeting. */
const dayOfNote = ({ title, properties: { date }, meeting }: Groupable): string | null =>
  dateIn(title) ?? (meeting && typeof date === 'string' ? dateIn(date) : null);

const daysOf = ({ notes }: Corpus, members: number[]): string[] =>
  members.flatMap((note) => dayOfNote(notes[note]) ?? []);

/** The name that nearly all of these notes have in a heading, and few of `others`. */
function headingOf({ namer }: Grower, members: number[], others: number[] = []): Name | undefined {
  return namer.single(namer.offerFor(members), ({ kind, shownBy }: Candidate) => {
    const isHeaded = (note: number): boolean => shownBy(note) === SHOWN.headed;
    return kind !== 'topic' && shareOf(members, isHeaded) >= MOSTLY && shareOf(others, isHeaded) <= RARELY;
  });
}

/** What nearly all of these notes give, if they agree. */
function agreed(notes: number[], read: (note: number) => string | undefined): string | undefined {
  return [...groupBy(notes, read)].find(([text, { length }]) => text && length >= MOSTLY * notes.length)?.[0];
}

/** A series that is most of the heap has a heading too common to be offered as a name, and is one series for all that. */
export const keyOfSeries = (grower: Grower, notes: number[]): string | undefined =>
  headingOf(grower, notes)?.seed ??
  agreed(notes, (note) => wordsBesideDate(grower.corpus.keywords.headings[note], grower.corpus.keywords.read));

/** Minutes, or other notes that are known by their day and not by a title of their own. */
export function isDatedSeries({ corpus, namer }: Grower, members: number[], patterned: Set<number>): boolean {
  if (members.filter((note) => patterned.has(note) && dayOfNote(corpus.notes[note])).length >= MOSTLY * members.length)
    return true;
  return daysOf(corpus, members).length >= MOSTLY * members.length && namer.offerFor(members).type === 'meeting';
}

/** A diary's entries are on every subject, and are one folder for all that. They are the notes named by a date alone that are in no other series. */
export function diaryAmong(grower: Grower, groups: number[][], datesAlone: number[]): number[] {
  const { corpus, namer } = grower;
  const dated = new Set(datesAlone);
  const isOtherSeries = (members: number[]): boolean => {
    const own = members.filter((note) => dated.has(note));
    if (own.length === 0) return false;
    if (namer.offerFor(own).type === 'meeting') return true;
    if (own.length < LEAST_SERIES) return false;
    const weekdays = groupBy(daysOf(corpus, own), (day) => new Date(day).getUTCDay());
    const isWeekly =
      own.length >= 2 * LEAST_SERIES &&
      [...weekdays.values()].some(({ length }) => length >= DIARY.weekday * own.length);
    return isWeekly || headingOf(grower, own, without(datesAlone, own)) !== undefined;
  };
  const entries = without(datesAlone, groups.filter(isOtherSeries).flat());
  const days = new Set(daysOf(corpus, entries)).size;
  return days >= Math.max(DIARY.entries, DIARY.days * entries.length) ? entries : [];
}

/** A series is one thing, even where only some of its notes say what. One that none names is known by its years. */
export function seriesName(grower: Grower, notes: number[]): Name {
  const { corpus, namer } = grower;
  const offer = namer.offerFor(notes);
  const name = headingOf(grower, notes) ?? namer.any(offer);
  const code = agreed(notes, (note) => courseCodeOf(corpus.notes[note].title).trim());
  if (code) return { ...name, text: code, roots: [code.toLowerCase()], kind: 'name', cover: 1 };
  if (name.kind !== 'mixed' && name.kind !== 'pair') return name;
  const headed = offer.candidates.find(
    ({ shownBy }) => shareOf(notes, (note) => shownBy(note) === SHOWN.headed) >= RARELY,
  );
  if (headed) return { ...name, ...headed };
  const years = [...new Set(daysOf(corpus, notes).map((day) => day.slice(0, 4)))].sort();
  const text = [offer.type === 'meeting' ? 'Minutes' : 'Series', [...new Set([years.at(0), years.at(-1)])].join('–')]
    .join(' ')
    .trim();
  return { ...name, text, roots: [text], kind: 'word' };
}

export function diaryOf(grower: Grower, notes: number[]): Folder {
  const name = headingOf(grower, notes) ?? {
    ...grower.namer.any(grower.namer.offerFor(notes)),
    text: 'Journal',
    roots: ['journal'],
    kind: 'subject',
  };
  return { notes, children: [], name: { ...name, type: 'reference' }, isSeries: true };
}

/** Two series that share a template are tied closely, and are told apart by their names or by a word in their headings. */
export async function seriesIn(grower: Grower, members: number[], named: number[][]): Promise<number[][]> {
  const { corpus, pace } = grower;
  const others = without(members, named.flat());
  const parts = await findParts(corpus, others, LEAST_SERIES, pace);
  const apart = parts.filter((part) => headingOf(grower, part, without(members, part)));
  const rest = without(others, apart.flat());
  // A few that are named otherwise, such as `choir mins 3 Feb`, go with the series that they were grouped with.
  const [largest, ...smaller] = [...named].sort((a, b) => b.length - a.length);
  if (largest && rest.length <= largest.length) return [inOrder([...largest, ...rest]), ...smaller, ...apart];
  return [...named, ...apart, rest].filter(({ length }) => length > 0);
}

/** A heading is shortened over the years: "Tech" for "Technical". */
function isOneWord(a: string, b: string): boolean {
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  return a === b || (shorter.length >= 4 && !longer.includes(' ') && longer.startsWith(shorter));
}

/**
 * A long series changes its people and its words, and so falls into groups that follow each other in time. Two that
 * run side by side, or under different headings, are two series.
 */
export async function joinStretches(grower: Grower, given: number[][]): Promise<number[][]> {
  const { corpus, pace } = grower;
  for (let groups = given; ;) {
    await pace(0);
    const months = groups.map((members) => new Set(daysOf(corpus, members).map((day) => day.slice(0, 7))));
    const follows = (a: number, b: number): boolean =>
      [...months[a]].filter((month) => months[b].has(month)).length <=
      STRETCHES.months * Math.min(months[a].size, months[b].size);
    const pairs = collapse(corpus.graph, labelsOf(groups, corpus.notes.length)).flatMap((row, a) => {
      const outward = Array.from(row.ids, (b, at) => ({ a, b, ties: row.values[at] })).filter(({ b }) => b !== a);
      const all = outward.reduce((sum, { ties }) => sum + ties, 0);
      return outward
        .filter(({ b, ties }) => ties >= Math.max(STRETCHES.outward * all, STRETCHES.ofAll * sumOf(row)))
        .map(({ b, ties }) => ({ a, b, share: ties / all }));
    });
    const pair = pairs
      .sort((one, other) => other.share - one.share)
      .find(({ a, b }) => {
        const [one, other] = [headingOf(grower, groups[a]), headingOf(grower, groups[b])];
        if (one && other && isOneWord(one.seed, other.seed)) return true;
        return follows(a, b) && (!one || !other || one.roots[0] === other.roots[0]);
      });
    if (!pair) return groups;
    const joined = inOrder([...groups[pair.a], ...groups[pair.b]]);
    groups = [...groups.filter((_, label) => label !== pair.a && label !== pair.b), joined];
  }
}

/** Notes without a date stay directly in the folder. */
export function byYear({ notes }: Corpus, folder: Folder): Folder {
  const years = groupBy(folder.notes, (note) => dayOfNote(notes[note])?.slice(0, 4) ?? '');
  for (const [year, { length }] of years) if (!year || length < BY_YEAR.least) years.delete(year);
  const undated = without(folder.notes, [...years.values()].flat());
  const dated = folder.notes.length - undated.length;
  if (dated < BY_YEAR.notes || years.size < 2 || dated < BY_YEAR.aYear * years.size) return folder;
  const children = Array.from(years, ([text, own]): Folder => {
    return { notes: own, children: [], isSeries: true, name: { ...folder.name, text, roots: [text], kind: 'year' } };
  });
  return { ...folder, notes: undated, children };
}
