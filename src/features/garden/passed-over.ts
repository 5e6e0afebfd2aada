import * as z from 'zod/mini';
import { loadState, saveState } from '../../changes/state-file';
import type { Context } from '../../model/context';

const NAME = 'garden-passed-over';
const FORMAT = { format: NAME, version: 1, schema: z.record(z.string(), z.string()) };

/**
 * By path, what was read and found to be about none of the projects: a mark of their names and its version. It is kept
 * apart from the pulls, since one that finds nothing leaves no record. It only saves requests.
 */
export type PassedOver = Record<string, string>;

export const loadPassedOver = async (context: Context): Promise<PassedOver> =>
  (await loadState(context, NAME, FORMAT).catch(() => null)) ?? {};

export const savePassedOver = (context: Context, passed: PassedOver): Promise<void> =>
  saveState(context, NAME, FORMAT, passed).catch(() => undefined);
