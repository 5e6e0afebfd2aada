import { applyChanges, finishBatch } from '../changes/apply';
import { listBatches } from '../changes/batches';
import { previewOf, summarise } from '../changes/preview';
import { undoBatch } from '../changes/undo';
import { dropPending, loadPending, savePending } from '../features/seed/pending';
import { readPlanNote, removePlanNote, writePlanNote } from '../features/seed/plan-note';
import { Seeding, recordDecline } from '../features/seed/seeding';
import { tableChanges, viewTable } from '../features/table/table';
import { transcriptChanges, viewTranscript } from '../features/transcript/transcript';
import type { ApplyOutcome } from '../model/batch';
import type { ChangeSet, ChangeSummary } from '../model/change-set';
import type { Context } from '../model/context';
import type { Job } from '../model/job';
import { Problem } from '../model/problem';
import type { Engine, Watch } from './calls';

type WithJob<Arguments extends unknown[]> = {
  [At in keyof Arguments]: Arguments[At] extends Watch ? Job : Arguments[At];
};

/** The engine as the worker sees it: where the page passes a `Watch`, the call gets a `Job`. */
export type Service = {
  [Name in Exclude<keyof Engine, 'stop'>]: (...given: WithJob<Parameters<Engine[Name]>>) => ReturnType<Engine[Name]>;
};

export function createService(context: Context): Service {
  let current: Seeding | undefined;
  const seeding = (): Seeding => {
    if (!current) throw new Problem('No folder is chosen. Run “Seed vault from folder” again.');
    return current;
  };
  let prepared: { changeSet: ChangeSet; apply(job: Job): Promise<ApplyOutcome> } | undefined;
  const prepare = (
    changeSet: ChangeSet,
    apply = (job: Job) => applyChanges(context, changeSet, job),
  ): ChangeSummary => {
    prepared = { changeSet, apply };
    return summarise(changeSet);
  };
  const ready = (): NonNullable<typeof prepared> => {
    if (!prepared) throw new Problem('There are no changes to apply. Start again.');
    return prepared;
  };

  return {
    async survey(source, job) {
      current = undefined;
      current = await Seeding.start(context, source, job);
      return current.found;
    },
    propose: (options, job) => seeding().propose(options, job),
    study: (proposed, options, job) => seeding().study(proposed, options, job),
    proposeAt: (detail, job) => seeding().proposeAt(detail, job),
    split: (plan, group, job) => seeding().split(plan, group, job),
    async prepare(plan, job) {
      const { changeSet } = await seeding().prepare(plan, job);
      return prepare(changeSet, (applying) => seeding().apply(applying));
    },
    preview: (index) => Promise.resolve(previewOf(ready().changeSet.changes[index])),
    async apply(job) {
      const outcome = await ready().apply(job);
      // An import's documents can take hundreds of megabytes.
      if (outcome.kind === 'applied') current = prepared = undefined;
      return outcome;
    },
    decline: (step, action) => recordDecline(context, step, action),

    viewTranscript: (source, choices, job) => viewTranscript(context, source, choices, job),
    prepareTranscript: async (source, request, job) => prepare(await transcriptChanges(context, source, request, job)),
    viewTable,
    prepareTable: async (source, request, job) => prepare(await tableChanges(context, source, request, job)),

    loadPending: () => loadPending(context),
    savePending: (pending) => savePending(context, pending),
    async clearPending() {
      const pending = await loadPending(context).catch(() => null);
      if (pending?.planNote) await removePlanNote(context, pending.planNote);
      await dropPending(context);
    },

    writePlanNote: (plan) => writePlanNote(context, plan),
    readPlanNote: (path, written) => readPlanNote(context, path, written),
    removePlanNote: (path) => removePlanNote(context, path),

    batches: () => listBatches(context),
    finish: (batch, job) => finishBatch(context, batch, job),
    undo: (batch, job) => undoBatch(context, batch, job),
  };
}
