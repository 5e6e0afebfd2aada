import type { Group } from '../model/plan';

export interface FiledNote {
  /** In the vault, and in the source if it is being imported. */
  path: string;
  sourcePath?: string;
  title: string;
  /** What it calls itself. */
  heading?: string;
  /** A wikilink target that reaches it, without brackets. */
  link: string;
  /** Markdown without frontmatter. */
  text: string;
  properties: Record<string, unknown>;
  /** The day it is about, from its format, properties or name. */
  date: string | null;
  modified: number;
  /** The people that its source file names, such as a transcript's speakers. */
  people: string[];
}

export interface SubFolder {
  label: string;
  /** To its index, its PRD or the user's own front page. */
  link?: string;
  /** Of the notes at any depth in it. */
  count: number;
  /** Its notes, if it has no page that lists them. */
  notes?: FiledNote[];
  /** For the home note. */
  subFolders?: SubFolder[];
}

export interface FolderContents {
  group: Group;
  /** In place of the group's label: a year is shown with its series. */
  title?: string;
  /** Its own. A project's notes are given those of its sub-folders too. */
  notes: FiledNote[];
  /** The attachments that belong to it. */
  files: { name: string; link: string }[];
  subFolders: SubFolder[];
  /** Whether an index shows a table, where that is settled already. */
  asTable?: boolean;
  /** The inbox, if the vault has one. */
  inbox?: string;
  /** The wikilink target of `PRD`, `Context` or `Updates`. */
  linkTo(name: string): string;
  /** The people that the user named in the interview. */
  knownPeople?: string[];
  audience: string;
  today: string;
  written?: ModelStatements;
}

/** A line of plain text, and the note that it comes from. */
export interface SourcedText {
  text: string;
  note: FiledNote;
}

/** What a model says of a project. Each statement names the note that bears it out. */
export interface ModelStatements extends Record<'summary' | 'goals' | 'tasks' | 'decisions', SourcedText[]> {
  model: string;
  /** The notes that it saw whole. */
  read: Set<FiledNote>;
}
