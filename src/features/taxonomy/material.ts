import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import type { Wanted } from '../../model/outline';
import type { Plan } from '../../model/plan';
import type { PlanNotes } from '../../placing/plan-notes';

/** By a note's path. */
export type Embeddings = ReadonlyMap<string, Float32Array>;

export interface Sendable {
  title: string;
  /** What the note calls itself, if it says. */
  heading?: string;
  /** Without frontmatter. */
  text: string;
  /** The folder that the user keeps it in, unless they asked to regroup. */
  shelf: string;
}

/** What an import or a reorganisation gives a service to work on. */
export interface Material {
  context: Context;
  /** By path. A note from a private folder is not here. */
  notes: ReadonlyMap<string, Sendable>;
  /** The paths of the notes that are being grouped. */
  loose: string[];
  /** The paths that a chat assistant's note numbers count through, from 1. */
  numbered: string[];
  /** The folders that the vault has. */
  folders: string[];
  /** The folders that the user has asked for. */
  wanted: Wanted | null;
  /** No project notes will be written, so none are offered. */
  withoutProjectNotes?: boolean;
  /** Groups the notes again, and goes on using these embeddings at every detail. */
  regroup(embeddings: Embeddings, job: Job): Promise<Plan>;
  /** All the notes, private ones too, for the engine alone. */
  all(job: Job): Promise<PlanNotes>;
}
