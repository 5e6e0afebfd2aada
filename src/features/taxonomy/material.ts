import type { Context } from '../../model/context';
import type { Project } from '../../model/guide';
import type { Job } from '../../model/job';
import type { Plan } from '../../model/plan';

/** By a note's path. */
export type Embeddings = ReadonlyMap<string, Float32Array>;

export interface Sendable {
  title: string;
  /** Without frontmatter. */
  text: string;
  /** The folder that the user keeps it in. It is never sent. */
  shelf: string;
}

/** What an import or a reorganisation gives a service to work on. */
export interface Material {
  context: Context;
  /** By path. A note from a private folder is not here. */
  notes: ReadonlyMap<string, Sendable>;
  /** The paths of the notes that are being grouped. */
  loose: string[];
  /** The folders that the vault has. */
  folders: string[];
  /** The user's own, whose groups keep their names. */
  projects: Project[];
  /** No project notes will be written, so none are offered. */
  withoutProjectNotes?: boolean;
  /** Groups the notes again, and goes on using these embeddings at every detail. */
  regroup(embeddings: Embeddings, job: Job): Promise<Plan>;
  split(plan: Plan, group: string, job: Job): Promise<Plan>;
}
