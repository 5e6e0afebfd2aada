import { withoutFencesOrComments } from '../../notes/code-regions';
import { readFrontmatter } from '../../notes/frontmatter';
import type { FreePaths } from '../../notes/names';
import { folderOf, foldersAbove, isWithin, nameOf, pathKey } from '../../notes/paths';
import { isFromNewerVersion } from '../../notes/provenance';
import type { VaultScan, VaultText } from '../../notes/vault-scan';
import { newGroup } from '../../plan/groups';
import { isFolderNote, placeFolderNotes, type FolderNotePlace } from '../../placing/folder-note-changes';
import { isListing } from '../../placing/folder-note-marks';
import type { UserEdits } from '../../placing/user-edits';

/** A new folder gets an index. Those that Seedbed wrote, there and above, are brought up to date. */
export async function indexesFor(
  filed: string[],
  known: Parameters<typeof placeFolderNotes>[2],
  free: FreePaths,
  edits: UserEdits,
): Promise<FolderNotePlace[]> {
  const { meetingsFolder, referencesFolder, projectsFolder } = known.context.settings;
  const existing = new Set([...known.vault.folders, meetingsFolder, referencesFolder, projectsFolder].map(pathKey));
  const groups = [...new Set(filed.map(folderOf))].map((folder) =>
    newGroup('inbox', nameOf(folder), isWithin(folder, meetingsFolder) ? 'meeting' : 'reference', folder),
  );
  // A project's Context lists its sub-folders too. Its PRD and its timeline are not rewritten for one filing.
  return (await placeFolderNotes(groups, free, known, edits)).filter(({ kind, group, replaces }) =>
    replaces ? isListing(kind) : kind !== 'home' && !existing.has(pathKey(group.folder)),
  );
}

/** The Updates note of the nearest project that holds this path. */
export function projectUpdates(path: string, { texts }: VaultScan): VaultText | undefined {
  return foldersAbove(path)
    .reverse()
    .flatMap((folder) => {
      const note = texts.get(`${folder}/Updates.md`);
      return note && (isFolderNote(note) || texts.has(`${folder}/PRD.md`)) ? note : [];
    })
    .find((note) => note.path !== path && !isFromNewerVersion(note.frontmatter.properties));
}

const HEADING = /^#{1,6} /;
const DATED_ENTRY = /^[-*+] +[*_[]*(\d{4}-\d\d-\d\d)/;

/** The lines that are text, by their number: not properties, code or comments. */
function proseLines(note: string, lines: string[]): [number, string][] {
  const { bodyStart } = readFrontmatter(note);
  const start = note.slice(0, bodyStart).split('\n').length - 1;
  const shown = withoutFencesOrComments(note.slice(bodyStart)).split('\n');
  return [...lines.entries()].slice(start).filter(([at]) => shown[at - start].trim() !== '');
}

/** Adds one dated line to the timeline, in the order that its entries have. The rest stays byte for byte. */
export function withUpdate(note: string, day: string, link: string): string {
  const ending = note.includes('\r\n') ? '\r\n' : '\n';
  const lines = note.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const prose = proseLines(note, lines);
  const heading = prose.find(([, line]) => /^#{2,6} +timeline\s*$/i.test(line))?.[0];
  const depth = heading === undefined ? 0 : lines[heading].indexOf(' ');
  const isPeer = (line: string): boolean => HEADING.test(line) && line.indexOf(' ') <= depth;
  const end = prose.find(([at, line]) => at > (heading ?? Infinity) && isPeer(line))?.[0] ?? lines.length;
  const entries = prose.flatMap(([at, line]) => {
    const date = at > (heading ?? -1) && at < end ? DATED_ENTRY.exec(line)?.[1] : undefined;
    return date ? { at, date } : [];
  });
  const insert = (at: number, text: string): string => {
    const before = lines.slice(0, at).join('');
    return before + (before === '' || before.endsWith('\n') ? '' : ending) + text + lines.slice(at).join('');
  };
  const entry = `- ${day} · Filed ${link}${ending}`;
  const last = entries.at(-1);
  if (!last) {
    const at = heading === undefined ? lines.length : heading + 1;
    return insert(at, ending + entry + (lines.at(at)?.trim() ? ending : ''));
  }
  const rising = entries[0].date < last.date;
  const next = entries.find(({ date }) => (rising ? date > day : date <= day));
  if (next) return insert(next.at, entry);
  let after = last.at + 1;
  while (/^[ \t]+\S/.test(lines[after] ?? '')) after++;
  return insert(after, entry);
}
