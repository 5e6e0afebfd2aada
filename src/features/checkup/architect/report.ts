export interface FolderShape {
  /** Empty for the top of the vault. */
  path: string;
  /** The notes directly in it. */
  notes: number;
  /** Those that link to another note, or that another note links to. */
  linked: number;
}

export interface TopicCoverage {
  topic: string;
  coverage: 'none' | 'thin' | 'good';
  /** The notes that are about it, and the others that only mention it. */
  notes: number;
  mentions: number;
  /** The three folders with most of the notes about it. */
  folders: { path: string; notes: number }[];
}

export interface Recommendation {
  /** The same for as long as the advice is. */
  id: string;
  kind: 'split' | 'merge' | 'flatten';
  title: string;
  reason: string;
  /** The folder that its plan reorganises. Empty for the vault. */
  folder: string;
  /** The notes directly in each `from` go to `to`. A split has none: its plan is the one proposed for its folder. */
  moves: { from: string; to: string }[];
}

export interface ArchitectReport {
  /** Without the notes that Seedbed leaves alone, such as templates and daily notes. */
  notes: number;
  leftAlone: number;
  /** The folders that hold notes, the largest first. */
  folders: FolderShape[];
  large: string[];
  small: string[];
  overlapping: [string, string][];
  /** How many notes lie at each depth, from the top of the vault. */
  depths: number[];
  links: { count: number; betweenFolders: number; unlinkedNotes: number };
  tags: { count: number; usedOnce: number; taggedNotes: number; spellings: string[][] };
  topics: TopicCoverage[];
  recommendations: Recommendation[];
}
