import type { ApplyOutcome, Batch, UndoOutcome } from '../model/batch';
import type { ChangePreview, ChangeSummary } from '../model/change-set';
import type { Progress } from '../model/job';
import type { Plan } from '../model/plan';
import type { Source } from '../model/source';
import type { PendingImport, SeedOptions } from '../features/seed/pending';
import type { Found } from '../features/seed/survey';
import type { TableChoices, TableRequest, TableView } from '../features/table/table';
import type { TranscriptView } from '../features/transcript/transcript';
import type { Choices } from '../formats/format';
import type { PlanReading } from '../plan/read-markdown';

/** How the page follows a long call. Aborting makes the call reject with `Cancelled`. */
export interface Watch {
  onProgress: (progress: Progress) => void;
  signal: AbortSignal;
}

/** What the page can ask of the engine. Documents and change sets stay in the worker; only small things cross. */
export interface Engine {
  /** Makes this the source of the calls below, and counts what it holds. */
  survey(source: Source, watch: Watch): Promise<Found>;
  /** Reads and groups the source. The plan has no notes when all of them are in the vault already. */
  propose(options: SeedOptions, watch: Watch): Promise<Plan>;
  /** Reads and studies the notes of a stored plan, which `propose` does for a new one. */
  study(proposed: Plan, options: SeedOptions, watch: Watch): Promise<void>;
  /** The studied notes in fewer folders, or in more. */
  proposeAt(detail: number, watch: Watch): Promise<Plan>;
  /** Splits a group by subject. The plan comes back as it was if the group has no parts. */
  split(plan: Plan, group: string, watch: Watch): Promise<Plan>;
  /** Works out every change that the plan needs, writing none. It has no changes when there is nothing to do. */
  prepare(plan: Plan, watch: Watch): Promise<ChangeSummary>;
  /** One of the prepared changes, by its place in the summary. */
  preview(index: number): Promise<ChangePreview>;
  /** Applies the prepared changes. Cancelling rolls back what was written. */
  apply(watch: Watch): Promise<ApplyOutcome>;
  /** Records that the user skipped or aborted at the plan or at the diff. */
  decline(step: 'plan' | 'diff', action: 'skip' | 'abort'): Promise<void>;

  /** The source holds the one chosen file. Preparing makes these the changes that `preview` and `apply` are about. */
  viewTranscript(source: Source, choices: Choices, watch: Watch): Promise<TranscriptView>;
  prepareTranscript(source: Source, request: Choices & { folder: string }, watch: Watch): Promise<ChangeSummary>;
  /** The source holds the chosen file, and perhaps one to join with. */
  viewTable(source: Source, choices: TableChoices): Promise<TableView>;
  prepareTable(source: Source, request: TableRequest, watch: Watch): Promise<ChangeSummary>;

  loadPending(): Promise<PendingImport | null>;
  savePending(pending: PendingImport): Promise<void>;
  /** Forgets the unfinished import, and takes its plan note away. */
  clearPending(): Promise<void>;

  /** Writes the plan as a note for the user to edit, and gives its path. */
  writePlanNote(plan: Plan): Promise<string>;
  /** Reads the note back against the plan it was written from. Null if the note is gone. */
  readPlanNote(path: string, written: Plan): Promise<PlanReading | null>;
  removePlanNote(path: string): Promise<void>;

  /** Newest first. */
  batches(): Promise<Batch[]>;
  finish(batch: string, watch: Watch): Promise<ApplyOutcome>;
  undo(batch: string, watch: Watch): Promise<UndoOutcome>;

  /** Ends the worker. */
  stop(): void;
}
