import type { Group } from '../../../model/plan';

export interface FiledNote {
  title: string;
  /** A wikilink target that reaches it, without brackets. */
  link: string;
  /** Markdown without frontmatter. */
  text: string;
  properties: Record<string, unknown>;
  /** The day it is about, from its format, properties or name. */
  date: string | null;
  modified: number;
  /** Those that its format states. */
  people: string[];
}

export interface FolderContents {
  group: Group;
  notes: FiledNote[];
  /** The attachments that belong to it. */
  files: { name: string; link: string }[];
  subFolders: { label: string; link: string; count: number }[];
  /** The wikilink target of `PRD`, `Context` or `Updates`. */
  linkTo(name: string): string;
  audience: string;
  today: string;
}

/** Plain text from a note. */
export interface Quote {
  text: string;
  note: FiledNote;
}
