import type { Project } from './guide';
import type { GroupType } from './plan';

/**
 * How a note names one of the user's projects. `clear` needs no other proof. `likely` holds if the note is like the
 * project's others, and `faint` only where most of its group names the project too.
 */
export interface Mention {
  project: Project;
  strength: 'clear' | 'likely' | 'faint';
}

/** What grouping is told about a note. */
export interface Groupable {
  /** In the source, with its sub-folders. Unique. */
  path: string;
  title: string;
  /** Markdown without frontmatter. */
  text: string;
  /** The note's own frontmatter, parsed. */
  properties: Record<string, unknown>;
  /** The indexes of the notes it links to. */
  links: number[];
  /** Set when its format shows that it records a meeting. */
  meeting: boolean;
  /** What a model makes of it. Notes may go without, and those that have one have it from the same model. */
  embedding?: Float32Array;
  /** At most one is more than faint, and it comes first. */
  mentions?: Mention[];
}

export interface Cluster {
  name: string;
  /** The vault's own folder that these notes join, from its root. Without it the cluster gets a new folder. */
  home?: string;
  /** The name of the user's project that it is, or lies in. */
  project?: string;
  /** The user asked for this folder. It may have no members, and its `home` may be still to make. */
  wanted?: boolean;
  /** The folders between the type's root and this one, when nested source folders are kept. */
  parents: string[];
  type: Exclude<GroupType, 'unclassified'>;
  /** Up to five, as the notes spell them. */
  keywords: string[];
  /** From 0 to 1. */
  confidence: number;
  /** What belongs in it, in a model's words. */
  summary?: string;
  /** Why these notes are together, in a sentence for the user. */
  rationale: string;
  /** Each note by its index, with how sure its place is, from 0 to 1. `placed` marks the user's own example. */
  members: { note: number; confidence: number; placed?: boolean }[];
}

/** A change that the user may accept or reject. Clusters are given by their index. */
export type ClusterSuggestion =
  | { op: 'merge'; clusters: [number, number]; rationale: string }
  | { op: 'split'; cluster: number; names: string[]; rationale: string };

/** Every note is in one cluster or in `unclassified`. */
export interface Clustering {
  clusters: Cluster[];
  unclassified: number[];
  /** Too few notes to tell groups apart, so one cluster holds them all. */
  smallCorpus: boolean;
  /** An outline allows no folders but its own. */
  closed?: boolean;
  /** A handful at most, the best first. */
  suggestions: ClusterSuggestion[];
  /** The vault's folders that hold other notes. Only a cluster's `home` may be one of them. */
  taken?: string[];
}
