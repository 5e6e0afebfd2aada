import * as z from 'zod/mini';
import { loadState, saveState } from '../../../changes/state-file';
import type { Context } from '../../../model/context';

const schema = z.looseObject({
  leftOut: z.array(z.string()),
  applied: z.record(z.string(), z.union([z.string(), z.boolean()])),
  /** The notes that it wanted, by which one that the user has since taken away is known. */
  paths: z.array(z.string()),
});
/** What the last set-up on this device did. */
export type LastSetUp = z.infer<typeof schema>;

const FORMAT = { format: 'setup', version: 1, schema };

export const loadLast = async (context: Context): Promise<LastSetUp> =>
  (await loadState(context, 'setup', FORMAT)) ?? { leftOut: [], applied: {}, paths: [] };

export const saveLast = (context: Context, last: LastSetUp): Promise<void> => saveState(context, 'setup', FORMAT, last);
