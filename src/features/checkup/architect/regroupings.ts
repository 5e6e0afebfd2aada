import type { Settings } from '../../../model/settings';
import { folderOf, foldersAbove, isWithin, nameOf, pathKey, stemOf } from '../../../notes/paths';
import type { VaultScan, VaultText } from '../../../notes/vault-scan';
import { isPrivate } from '../../../services/privacy';
import { groupBy } from '../../../text/group-by';
import { counted } from '../../../text/wording';
import { isFolderNote } from '../../../placing/folder-note-changes';
import type { Overlap } from './overlaps';
import type { Recommendation } from './report';
import { depthOf } from './shape';
import { spellingKey } from './spelling';
import { inWords, quoted } from './wording';

/** Notes that mean nothing away from their folder. */
const FRONT_PAGE = /^_?(?:readme|index|prd|context|updates)$/i;
/** From this depth a folder that only leads to another costs more clicks than it explains. */
const DEEP = 3;

/** The vault's folders, and which of them may be emptied into which. */
export class Layout {
  private readonly files: Map<string, string[]>;
  private readonly children: Map<string, string[]>;
  readonly notes: Map<string, VaultText[]>;

  constructor(
    private readonly settings: Settings,
    notes: VaultText[],
    vault: VaultScan,
  ) {
    this.files = groupBy(vault.files.keys(), folderOf);
    this.children = groupBy(vault.folders, folderOf);
    this.notes = groupBy(notes, ({ path }) => folderOf(path));
  }

  isOnlyChild(folder: string): boolean {
    return !this.files.has(folderOf(folder)) && this.children.get(folderOf(folder))?.length === 1;
  }

  /** The folders that Seedbed files into, whose sub-folders are the projects, series and subjects. */
  isRoot(folder: string): boolean {
    const { projectsFolder, meetingsFolder, referencesFolder, inboxFolder } = this.settings;
    return [projectsFolder, meetingsFolder, referencesFolder, inboxFolder].map(pathKey).includes(pathKey(folder));
  }

  /** True if the folder would be gone afterwards, with no note renamed, orphaned from its folder or made public. */
  canEmpty(from: string, to: string): boolean {
    const notes = this.notes.get(from) ?? [];
    const taken = new Set(this.files.get(to)?.map((path) => pathKey(nameOf(path))));
    const isBound = (note: VaultText): boolean => FRONT_PAGE.test(stemOf(note.path)) || isFolderNote(note);
    return (
      !this.isRoot(from) &&
      !isWithin(to, this.settings.inboxFolder) &&
      !isPrivate(this.settings, from) &&
      !this.children.has(from) &&
      notes.length === this.files.get(from)?.length &&
      !notes.some((note) => taken.has(pathKey(nameOf(note.path))) || (this.files.has(to) && isBound(note)))
    );
  }
}

/** Folders with different names were told apart on purpose, however alike their notes are, so only namesakes merge. */
export function mergesOf(overlaps: Overlap[], layout: Layout): Recommendation[] {
  return overlaps.flatMap(({ pair, sameName, sameSubject }): Recommendation[] => {
    const [to, from] = layout.canEmpty(pair[1].path, pair[0].path) ? pair : [pair[1], pair[0]];
    if (!sameName || !layout.canEmpty(from.path, to.path)) return [];
    const shared = foldersAbove(from.path).filter((folder) => isWithin(to.path, folder));
    // Namesakes at one depth are mostly a pattern, such as each client's "Invoices".
    if (sameSubject && depthOf(from.path) === depthOf(to.path)) return [];
    return [
      {
        id: `merge:${from.path}:${to.path}`,
        kind: 'merge',
        title: `Merge ${quoted(from.path)} into ${quoted(to.path)}`,
        reason: `They have ${sameSubject ? 'the same name and subject' : 'one name in two spellings'}. ${counted(from.notes, 'note')} would join ${to.notes}.`,
        folder: shared.sort((a, b) => b.length - a.length)[0] ?? '',
        moves: [{ from: from.path, to: to.path }],
      },
    ];
  });
}

/** Takes away folders that divide nothing: one that is all its parent holds, or those with one note beside other notes. */
export function flatteningsOf(layout: Layout): Recommendation[] {
  const needless = [...layout.notes].flatMap(([folder, notes]) => {
    const parent = folderOf(folder);
    // A numbered folder, such as a year, is one of a series that will grow.
    if (parent === '' || layout.isRoot(parent) || /\d/.test(nameOf(folder))) return [];
    const repeats = spellingKey(nameOf(folder)) === spellingKey(nameOf(parent));
    const idle = layout.isOnlyChild(folder)
      ? repeats || depthOf(folder) >= DEEP
      : notes.length === 1 && (layout.notes.get(parent)?.length ?? 0) > 1;
    return idle && layout.canEmpty(folder, parent) ? [folder] : [];
  });
  return [...groupBy(needless, folderOf)].flatMap(([parent, folders]): Recommendation[] => {
    const names = folders.flatMap((folder) => layout.notes.get(folder) ?? []).map(({ path }) => pathKey(nameOf(path)));
    if (new Set(names).size < names.length) return [];
    const listed = inWords(folders.map((folder) => quoted(nameOf(folder))));
    return [
      {
        id: `flatten:${parent}`,
        kind: 'flatten',
        title: `Move ${counted(names.length, 'note')} up into ${quoted(parent)}`,
        reason: layout.isOnlyChild(folders[0])
          ? `It holds nothing but the folder ${listed}.`
          : `${listed} ${folders.length > 1 ? 'each hold' : 'holds'} a single note.`,
        folder: parent,
        moves: folders.map((from) => ({ from, to: parent })),
      },
    ];
  });
}
