import { counted, inSeries, numberText } from '../../../text/wording';
import type { ArchitectReport, FolderShape, TopicCoverage } from './report';

const LISTED = 4;
const CHART_BARS = 12;

export const folderName = (path: string): string => path || 'Top of the vault';
export const quoted = (name: string): string => `“${folderName(name)}”`;

/** The first few, and how many more there are. */
export function inWords(items: string[]): string {
  const shown = items.length > LISTED + 1 ? [...items.slice(0, LISTED), `${items.length - LISTED} more`] : items;
  return inSeries(shown);
}

const percent = (part: number, whole: number): string => `${Math.round((100 * part) / whole)}%`;

export const charted = ({ folders }: ArchitectReport): FolderShape[] => folders.slice(0, CHART_BARS);

/** What the chart leaves out, or an empty text. */
export function uncharted({ folders }: ArchitectReport): string {
  const rest = folders.slice(CHART_BARS);
  const notes = rest.reduce((sum, folder) => sum + folder.notes, 0);
  return rest.length > 0 ? `Not shown: ${counted(notes, 'note')} in ${counted(rest.length, 'smaller folder')}.` : '';
}

function depthText({ depths, notes }: ArchitectReport): string {
  if (depths.length === 1) return 'Every note is at the top of the vault.';
  const usual = depths.indexOf(Math.max(...depths));
  const place = usual === 0 ? 'at the top of the vault' : `${counted(usual, 'folder')} deep`;
  const deepest = depths.length - 1 > usual ? ` The deepest are ${counted(depths.length - 1, 'folder')} deep.` : '';
  return `${percent(depths[usual], notes)} of the notes are ${place}.${deepest}`;
}

function linksText({ links: { count, betweenFolders, unlinkedNotes }, notes }: ArchitectReport): string {
  if (count === 0) return 'No note links to another.';
  const rate =
    count >= notes / 2
      ? `${Number((count / notes).toFixed(1))} a note`
      : `one for every ${Math.round(notes / count)} notes`;
  const density = `${counted(count, 'link')}, or ${rate}`;
  return `${density}; ${percent(betweenFolders, count)} lead to another folder. ${counted(unlinkedNotes, 'note has', 'notes have')} no link in or out.`;
}

function tagsText({ tags: { count, usedOnce, taggedNotes, spellings } }: ArchitectReport): string {
  if (count === 0) return 'No note has a tag.';
  const twins = spellings.map((tags) => tags.map((tag) => `#${tag}`).join(' / '));
  const once = usedOnce > 0 ? `; ${counted(usedOnce, 'is', 'are')} used only once` : '';
  const sprawl = twins.length > 0 ? ` Spelt in more than one way: ${inWords(twins)}.` : '';
  return `${counted(count, 'tag')} on ${counted(taggedNotes, 'note')}${once}.${sprawl}`;
}

/** The measures in plain text, for the modal, the note and the terminal alike. */
export function observationsOf(report: ArchitectReport): { label: string; text: string }[] {
  if (report.notes === 0) return [];
  const { folders, large, small, overlapping } = report;
  const sizes = folders
    .filter(({ path }) => large.includes(path))
    .map(({ path, notes }) => `${quoted(path)} (${numberText(notes)})`);
  const pairs = overlapping.map(([a, b]) => `${quoted(a)} with ${quoted(b)}`);
  const tiny = `${counted(small.length, 'folder holds', 'folders hold')} one or two notes: ${inWords(small.map(quoted))}`;
  const aside =
    report.leftAlone > 0
      ? ` Not counted: ${counted(report.leftAlone, 'note')} that Seedbed leaves alone, such as templates and daily notes.`
      : '';
  return [
    {
      label: 'Size',
      text: `${counted(report.notes, 'note')} in ${counted(folders.filter(({ path }) => path).length, 'folder')}.${aside}`,
    },
    { label: 'Large folders', text: `${inWords(sizes) || 'None'}.` },
    { label: 'Small folders', text: `${small.length > 0 ? tiny : 'None'}.` },
    { label: 'Overlapping folders', text: `${inWords(pairs) || 'None'}.` },
    { label: 'Depth', text: depthText(report) },
    { label: 'Links', text: linksText(report) },
    { label: 'Tags', text: tagsText(report) },
  ];
}

export const COVERAGE_NAMES = { good: 'Well covered', thin: 'Thin', none: 'Not covered' };

export function coverageText({ notes, mentions, folders }: TopicCoverage): string {
  const places = inWords(folders.map(({ path, notes: count }) => `${numberText(count)} in ${quoted(path)}`));
  const where = folders.length === 1 ? ` in ${quoted(folders[0].path)}` : `: ${places}`;
  const about = notes > 0 ? `${counted(notes, 'note')}${where}.` : 'No note is about it.';
  return mentions > 0 ? `${about} It is mentioned in ${counted(mentions, notes > 0 ? 'other' : 'note')}.` : about;
}

export const NO_RECOMMENDATIONS = 'No folder would clearly be better divided, merged or flattened.';
