import * as z from 'zod/mini';
import { inTurn } from '../../../changes/files';
import { loadState, saveState } from '../../../changes/state-file';
import type { Context } from '../../../model/context';
import { groupBy } from '../../../text/group-by';
import { findingSchema, type Finding } from './finding';

/** As many as someone will go through in one sitting. The next run brings the next ones. */
const MOST_WAITING = 20;
/** A dismissal outlives its finding, which may be absent for one run only. The oldest go first. */
const MOST_DISMISSED = 50_000;

const NAME = 'librarian';
const schema = z.object({
  fixes: z.array(findingSchema),
  waiting: z.array(z.string()),
  dismissed: z.array(z.string()),
});
const FORMAT = { format: 'librarian', version: 1, schema };
type State = z.infer<typeof schema>;

const load = async (context: Context): Promise<State> =>
  (await loadState(context, NAME, FORMAT)) ?? { fixes: [], waiting: [], dismissed: [] };

/** One at a time, so that what is dismissed during a run stays dismissed. */
function update(context: Context, change: (state: State) => State): Promise<State> {
  return inTurn(context.vault, NAME, async () => {
    const before = await load(context);
    const after = change(before);
    if (JSON.stringify(after) !== JSON.stringify(before)) await saveState(context, NAME, FORMAT, after);
    return after;
  });
}

/** The checks take turns, so that one with thousands of fixes does not hide the others. */
function fewOf(fixes: Finding[]): string[] {
  return [...groupBy(fixes, ({ check }) => check).values()]
    .flatMap((same) => same.slice(0, MOST_WAITING).map(({ id }, turn) => ({ id, turn })))
    .sort((a, b) => a.turn - b.turn)
    .slice(0, MOST_WAITING)
    .map(({ id }) => id);
}

/** Replaces the fixes of the last run, and gives the findings that are not dismissed. */
export async function keepFindings(
  context: Context,
  all: Finding[],
): Promise<{ findings: Finding[]; waiting: number }> {
  let findings = all;
  const { waiting } = await update(context, ({ dismissed }) => {
    const unwanted = new Set(dismissed);
    findings = all.filter(({ id }) => !unwanted.has(id));
    const fixes = findings.filter(({ fix }) => fix);
    return { fixes, waiting: fewOf(fixes), dismissed };
  });
  return { findings, waiting: waiting.length };
}

function withIds(fixes: Finding[], ids: string[]): Finding[] {
  const wanted = new Set(ids);
  return fixes.filter(({ id }) => wanted.has(id));
}

export async function waitingFixes(context: Context): Promise<Finding[]> {
  const { fixes, waiting } = await load(context);
  return withIds(fixes, waiting);
}

/** Any fix of the last run, whether or not it waits for review. */
export const storedFixes = async (context: Context, ids: string[]): Promise<Finding[]> =>
  withIds((await load(context)).fixes, ids);

function without(state: State, ids: string[]): State {
  const gone = new Set(ids);
  return {
    fixes: state.fixes.filter(({ id }) => !gone.has(id)),
    waiting: state.waiting.filter((id) => !gone.has(id)),
    dismissed: state.dismissed,
  };
}

/** Unlike a dismissed finding, a forgotten one comes back if the next run finds it. */
export async function forgetFixes(context: Context, ids: string[]): Promise<void> {
  await update(context, (state) => without(state, ids));
}

export async function dismissFindings(context: Context, ids: string[]): Promise<void> {
  await update(context, (state) => ({
    ...without(state, ids),
    dismissed: [...new Set([...state.dismissed, ...ids])].slice(-MOST_DISMISSED),
  }));
}
