import * as z from 'zod/mini';
import { loadState, saveState } from '../../changes/state-file';
import type { Context } from '../../model/context';
import type { Plan } from '../../model/plan';
import type { SourcePlace } from '../../model/source';

const NAME = 'left-out';
const FORMAT = { format: 'left-out', version: 1, schema: z.array(z.object({ source: z.string(), path: z.string() })) };

/** The notes that the user left out the last time that they imported from one of these places. */
export async function leftOutOf(context: Context, sources: string[]): Promise<Set<string>> {
  const all = (await loadState(context, NAME, FORMAT)) ?? [];
  return new Set(all.filter(({ source }) => sources.includes(source)).map(({ path }) => path));
}

export async function rememberLeftOut(context: Context, place: SourcePlace, plan: Plan): Promise<void> {
  const before = await loadState(context, NAME, FORMAT);
  const now = plan.notes.filter((note) => note.group === null).map(({ path }) => ({ source: place.path, path }));
  if (before === null && now.length === 0) return;
  await saveState(context, NAME, FORMAT, [...(before ?? []).filter(({ source }) => source !== place.path), ...now]);
}
