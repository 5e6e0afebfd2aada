import type { LedgerEntry } from '../../changes/ledger';
import { provenanceIn } from '../../notes/provenance';
import type { VaultText } from '../../notes/vault-scan';
import { groupBy } from '../../text/group-by';

/** What the ledger and the vault remember of one source file that was imported. */
export interface ImportRecord {
  /** As the ledger names it, or `named(…)` where only the note's properties remain. */
  source: string;
  path: string;
  /** Of the version that its note holds. Missing if only a conflict's copy is known. */
  hash?: string;
  /** Of the versions that came since, as copies beside an edited note. */
  conflicts: string[];
  /** Missing if the user deleted it. */
  note?: VaultText;
  /** The user has copied the note, and nothing tells which of them was written. */
  ambiguous?: boolean;
  /** Its note has no provenance, and is not as Seedbed left it. */
  edited?: boolean;
  /** The ledger's record of writing the note. */
  entry?: LedgerEntry;
  /** Higher is more recent. */
  order: number;
}

interface Imported {
  note: VaultText;
  name: string;
  path: string;
  hash: string;
  isConflict: boolean;
}

const NAMED = 'named:/';

/** Stands for every source of this name that the ledger has forgotten. */
export const named = (name: string): string => NAMED + name;

/** The name of a source's folder, as its notes give it. */
export const sourceName = (source: string): string => source.split(/[/\\]/).at(-1) ?? source;

export const keyOf = (item: { path: string; hash: string }): string => `${item.hash}/${item.path}`;

const fileKey = ({ source, path }: { source: string; path: string }): string => `${source}\n${path}`;
const versionKey = (entry: LedgerEntry): string => `${sourceName(entry.source)}/${keyOf(entry)}`;
const versionOf = (item: Imported): string => `${item.name}/${keyOf(item)}`;

/** The first ledgers gave no role, so there a conflict's copy is known by its place. */
const isConflict = ({ role, target }: LedgerEntry): boolean =>
  role === 'conflict' || /(?:^|\/)Conflicts\/[^/]*\(new version\)[ \d]*\.md$/.test(target);

function importedNotes(texts: VaultText[]): Imported[] {
  return texts.flatMap((note) => {
    const provenance = provenanceIn(note.frontmatter.properties);
    if (!provenance?.source_path || !provenance.source_hash) return [];
    const { generated_from, source_path: path, source_hash: hash, conflicts_with } = provenance;
    return [{ note, name: generated_from.split('/')[0], path, hash, isConflict: Boolean(conflicts_with) }];
  });
}

/** A note is the one that was written if it lies where it was written, or if no other note could be. */
function noteFinder(imported: Imported[], writings: LedgerEntry[]): (entry: LedgerEntry) => Partial<ImportRecord> {
  const notes = imported.filter((item) => !item.isConflict);
  const byTarget = new Map(notes.map((item) => [item.note.path, item]));
  const byVersion = groupBy(notes, versionOf);
  const lastAt = new Map(writings.map((entry) => [entry.target, entry]));
  const writers = groupBy(writings, versionKey);

  /** Another device, or a restored backup, can have given it a version that this ledger does not know. */
  const isAtHome = (item: Imported | undefined, entry: LedgerEntry | undefined): item is Imported =>
    item !== undefined &&
    entry !== undefined &&
    lastAt.get(item.note.path) === entry &&
    item.path === entry.path &&
    item.name === sourceName(entry.source) &&
    (writers.get(versionOf(item))?.some(({ source }) => source === entry.source) ?? true);

  const isTaken = ({ note }: Imported): boolean => isAtHome(byTarget.get(note.path), lastAt.get(note.path));

  return (entry) => {
    const there = byTarget.get(entry.target);
    if (isAtHome(there, entry)) return { note: there.note, hash: there.hash };
    const moved = (byVersion.get(versionKey(entry)) ?? []).filter((item) => !isTaken(item));
    const isShared = writers
      .get(versionKey(entry))
      ?.some((other) => other.source !== entry.source && !isAtHome(byTarget.get(other.target), other));
    return { note: moved.at(0)?.note, ambiguous: moved.length > 1 || isShared };
  };
}

/** The last writing of one file's note, with every hash that Seedbed has left it with. */
export interface Writing {
  entry: LedgerEntry;
  hashes: Set<string>;
}

/** The writings without provenance that no later one has replaced, oldest first. */
export function unmarkedWritings(ledger: LedgerEntry[]): Writing[] {
  const writings = new Map<string, Writing>();
  for (const entry of ledger.some(({ unmarked }) => unmarked) ? ledger : []) {
    const earlier = writings.get(fileKey(entry));
    if (entry.role === 'relinked' && earlier?.entry.hash === entry.hash) earlier.hashes.add(entry.written);
    // A converted file's original has an entry too.
    if (entry.role || !entry.target.endsWith('.md')) continue;
    for (const file of [entry, entry.was ?? entry]) writings.delete(fileKey(file));
    if (entry.unmarked) writings.set(fileKey(entry), { entry, hashes: new Set([entry.written]) });
  }
  return [...writings.values()];
}

/** One record for each file of each source. A note that the user copied belongs to none. */
export function recordsOf(
  texts: VaultText[],
  ledger: LedgerEntry[],
  unmarked: Map<LedgerEntry, Partial<ImportRecord>>,
): ImportRecord[] {
  const imported = importedNotes(texts);
  const entries = ledger.filter(({ source, target, role }) => source && target.endsWith('.md') && role !== 'relinked');
  const orders = new Map(entries.map((entry, at) => [entry, at]));
  const replacedAt = new Map(entries.flatMap(({ was }, at) => (was ? [[fileKey(was), at]] : [])));
  const markedNoteOf = noteFinder(
    imported,
    entries.filter((entry) => !isConflict(entry)),
  );
  const noteOf = (entry: LedgerEntry): Partial<ImportRecord> =>
    entry.unmarked ? (unmarked.get(entry) ?? {}) : markedNoteOf(entry);

  const recorded = [...groupBy(entries, fileKey)].flatMap(([key, versions]): ImportRecord[] => {
    const last = versions[versions.length - 1];
    const writings = versions.filter((version) => !isConflict(version));
    const entry = writings.pop();
    const { source, path } = last;
    const isCurrent = (each: LedgerEntry): boolean => (replacedAt.get(key) ?? -1) < (orders.get(each) ?? 0);
    const conflicts = last === entry ? [] : [last.hash];
    const found = entry && isCurrent(last) && noteOf(entry);
    // Where a name was used again for something else, the first note still lies where it was written.
    const former = writings.filter(isCurrent).flatMap((each) => {
      const { note, hash } = noteOf(each);
      const isThere = note?.path === each.target && hash === each.hash && each.target !== entry?.target;
      return isThere ? { source, path, hash, conflicts: [], entry: each, order: orders.get(each) ?? 0, note } : [];
    });
    return [...former, { source, path, hash: entry?.hash, conflicts, entry, order: orders.get(last) ?? 0, ...found }];
  });

  const known = new Set(entries.map(versionKey));
  const found = new Set(recorded.map(({ note }) => note));
  const unrecorded = imported.filter((item) => !known.has(versionOf(item)) && !found.has(item.note));
  const byVersion = groupBy(unrecorded, (item) => `${item.isConflict}/${versionOf(item)}`);
  const forgotten = [...byVersion.values()].flatMap((twins): ImportRecord[] => {
    const [{ note, name, path, hash, isConflict: isCopy }] = twins;
    const record = { source: named(name), path, order: -1 };
    if (isCopy) return [{ ...record, conflicts: [hash] }];
    return replacedAt.has(fileKey(record))
      ? []
      : [{ ...record, hash, conflicts: [], note, ambiguous: twins.length > 1 }];
  });
  return [...recorded, ...forgotten];
}
