import * as z from 'zod/mini';
import { BOOKMARKS } from '../notes/app-settings';
import { nameOf, pathFault } from '../notes/paths';

const path = z.string().check(z.refine((text) => pathFault(text) === null));
const bookmarks = z.string().check(z.refine((text) => nameOf(text) === BOOKMARKS && pathFault(text.slice(1)) === null));
const times = z.object({ created: z.number(), modified: z.number() });
export const originSchema = z.object({
  source: z.string(),
  path: z.string(),
  hash: z.string(),
  role: z.optional(z.enum(['relinked', 'conflict'])),
  was: z.optional(z.object({ source: z.string(), path: z.string() })),
  messages: z.optional(z.string()),
  unmarked: z.optional(z.boolean()),
  twin: z.optional(z.boolean()),
  listed: z.optional(z.string()),
  covers: z.optional(z.string()),
  patched: z.optional(z.boolean()),
});
const origin = z.optional(originSchema);
/** Names the step's files in the batch's `staged` and `backups` folders. */
const slot = z.int();

/** `before` and `after` are hashes of the file's bytes. */
export const stepSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('remove'), path, slot, before: z.string() }),
  // A `temporary` move only gets a file out of the way, and a later move takes it on.
  z.object({ kind: z.literal('move'), path, from: path, temporary: z.optional(z.boolean()) }),
  z.object({
    kind: z.literal('create'),
    path,
    slot,
    after: z.string(),
    size: z.int(),
    origin,
    keeps: z.optional(path),
  }),
  z.object({
    kind: z.literal('edit'),
    path: z.union([path, bookmarks]),
    slot,
    before: z.string(),
    after: z.string(),
    timesBefore: times,
    timesAfter: z.optional(times),
    origin,
  }),
]);

/** The folders that a batch makes, outermost first. */
export const foldersSchema = z.object({ folders: z.array(path) });

export type Step = z.infer<typeof stepSchema>;
export type StepOf<Kind extends Step['kind']> = Extract<Step, { kind: Kind }>;

/** A step with its place in the journal. */
export type Numbered<Kind extends Step['kind'] = Step['kind']> = StepOf<Kind> & { index: number };

/** The paths that these steps take a file from. */
export const vacatedBy = (steps: Step[]): string[] =>
  steps.flatMap((step) => (step.kind === 'move' ? step.from : step.kind === 'remove' ? step.path : []));

/** Steps that run under one mark in the journal: all the creates together, and each other step alone. */
export type Turn =
  Numbered<'remove' | 'move' | 'edit'> | { kind: 'creates'; index: number; steps: Numbered<'create'>[] };

export function turnsOf(steps: Numbered[]): Turn[] {
  const turns: Turn[] = [];
  for (const step of steps) {
    const last = turns.at(-1);
    if (step.kind !== 'create') turns.push(step);
    else if (last?.kind === 'creates') last.steps.push(step);
    else turns.push({ kind: 'creates', index: step.index, steps: [step] });
  }
  return turns;
}
