import type { Times } from './vault';

/** Text is written as UTF-8. Bytes are fetched when they are staged, so that a large import is never all in memory. */
export type Content = string | { size: number; bytes(): Promise<Uint8Array> };

/** Where an imported file came from. The ledger keeps it for as long as its batch stands. */
export interface Origin {
  /** The `path` of the source's place. */
  source: string;
  path: string;
  hash: string;
  /** Set when this is not the file's note being written: only its links changed, or it is a copy beside an edited note. */
  role?: 'relinked' | 'conflict';
  /** The file that the note came from until now, where the source or its archive has a new name. */
  was?: { source: string; path: string };
  /** Where the note's messages stand, as JSON. It can be long, so it is parsed only for a note that changes. */
  messages?: string;
  /** The note has no provenance, so only the ledger knows it. With `twin`, the vault had a note of the same bytes. */
  unmarked?: boolean;
  twin?: boolean;
  /** For an index: marks of the lines that Seedbed gave it, and a hash of the paths that it covers. */
  listed?: string;
  covers?: string;
  /** The index holds the user's edits too, so it does not count as Seedbed's own text. */
  patched?: boolean;
}

/** Text that an edit takes out of a note. */
export interface Loss {
  words: number;
  /** How much that is and where it can be found, in a sentence or two. */
  says: string;
  /** The note that keeps the old text. */
  keptIn?: string;
}

interface Explained {
  path: string;
  /** One short sentence for the diff. */
  why: string;
}

export interface Create extends Explained {
  kind: 'create';
  content: Content;
  /** The note whose old text this keeps. Undo takes it away only if that note gets its old text back. */
  keeps?: string;
  times?: Times;
  origin?: Origin;
}

export interface Edit extends Explained {
  kind: 'edit';
  /** The whole text that the user was shown, with its byte-order mark if it has one. */
  before: string;
  after: string;
  loses?: Loss;
  times?: Times;
  origin?: Origin;
}

/** `path` is where the file ends up. An edit to the same file in the same set names that path, and runs afterwards. */
export interface Move extends Explained {
  kind: 'move';
  from: string;
}

/** The file goes to the batch's backups. */
export interface Remove extends Explained {
  kind: 'remove';
  /** The hash of the bytes that the user agreed to remove. */
  hash: string;
}

export type Change = Create | Edit | Move | Remove;

/** A path that a query, a bookmark or a setting names, and what a change does to it. */
export interface NamedPath {
  /** The file that names it. */
  path: string;
  by: string;
  names: string;
  /** It `holds` if it picks the same notes without a change. */
  outcome: 'rewritten' | 'holds' | 'broken';
  now?: string[];
}

/** Everything that one action will do to the vault. It is shown, applied and undone as a whole. */
export interface ChangeSet {
  /** The feature, as the audit log names it: `seed-projects`. */
  surface: string;
  /** What the user did, for history: `Seeded from “Old notes”`. */
  title: string;
  changes: Change[];
  /** The headline figures of the diff. */
  counts: { label: string; count: number }[];
  /** The answer to "Why these tags and frontmatter?": only the tags and properties that this set adds. */
  explanations: { term: string; meaning: string }[];
  /** What the user should know before applying. */
  warnings: string[];
  /** The links of an import that were broken already, and how many have one clear target. */
  brokenLinks?: { count: number; clear: number; mended: boolean };
  namedPaths?: NamedPath[];
  /** The note to open afterwards. */
  report?: string;
  /** Set for Seedbed's own working notes, which history and "undo the last batch" pass over. */
  housekeeping?: boolean;
  /** Nobody reviewed it. Many of these must not cost the user the backups of their own changes. */
  unattended?: boolean;
}

/** A change set without its contents, small enough to hand to a modal. */
export interface ChangeSummary extends Omit<ChangeSet, 'changes'> {
  changes: { kind: Change['kind']; path: string; why: string; from?: string; loses?: Loss }[];
}

/** One change, ready to show. A new file is a single `added` piece. */
export type ChangePreview =
  | { kind: 'text'; pieces: { kind: 'same' | 'added' | 'removed'; text: string }[] }
  | { kind: 'file'; size: number }
  | { kind: 'none' };
