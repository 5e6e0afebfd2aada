import { finishBatch } from '../changes/apply';
import { listBatches } from '../changes/batches';
import { previewOf, summarise } from '../changes/preview';
import { undoBatch } from '../changes/undo';
import { dropPending, loadPending, savePending } from '../features/seed/pending';
import { readPlanNote, removePlanNote, writePlanNote } from '../features/seed/plan-note';
import { Seeding, recordDecline } from '../features/seed/seeding';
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
  return {
    async survey(source, job) {
      current = undefined;
      current = await Seeding.start(context, source, job);
      return current.found;
    },
    propose: (options, job) => seeding().propose(options, job),
    split: (plan, group, job) => seeding().split(plan, group, job),
    prepare: async (plan, _options, job) => summarise((await seeding().prepare(plan, job)).changeSet),
    preview: (index) => Promise.resolve(previewOf(seeding().changes[index])),
    async apply(job) {
      const outcome = await seeding().apply(job);
      // An import's documents can take hundreds of megabytes.
      if (outcome.kind === 'applied') current = undefined;
      return outcome;
    },
    decline: (step, action) => recordDecline(context, step, action),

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
