import * as z from 'zod/mini';
import { dropState, loadState, saveState } from '../../changes/state-file';
import type { Context } from '../../model/context';
import { messagePlaceSchema } from '../../model/message';
import { Problem } from '../../model/problem';
import { itemSchema, optionsSchema } from './item';

/** What is remembered of a pulled note, for the notes on people and projects. */
export const factsSchema = z.object({
  /** `<source>/<id>`, which is also its note's `source_path`. */
  path: z.string(),
  title: z.string(),
  kind: z.enum(['document', 'thread', 'meeting']),
  day: z.string(),
  url: z.string(),
  people: z.array(z.string()),
  projects: z.array(z.string()),
});
export type Facts = z.infer<typeof factsSchema>;

const pulledSchema = z.extend(factsSchema, {
  /** The key of the item that brought it. */
  item: z.string(),
  name: z.string(),
  shelf: z.string(),
  /** The path of the page that it is part of. */
  parent: z.optional(z.string()),
  summary: z.string(),
  markdown: z.string(),
  messages: z.optional(z.array(messagePlaceSchema)),
  properties: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null(), z.array(z.string())])),
  times: z.object({ created: z.number(), modified: z.number() }),
  remarks: z.array(z.string()),
  /** Each in plain words, with the source's own sentence where a model worded it. */
  decisions: z.array(z.object({ text: z.string(), quote: z.optional(z.string()) })),
});
/** A note as it was fetched, with its secrets struck out. */
export type Pulled = z.infer<typeof pulledSchema>;

export const versionsSchema = z.record(z.string(), z.array(z.string()));

const harvestSchema = z.object({
  items: z.array(itemSchema),
  options: optionsSchema,
  notes: z.array(pulledSchema),
  skipped: z.array(z.object({ path: z.string(), outcome: z.enum(['ignored', 'failed']), reason: z.string() })),
  /** By path. What failed is not here, so that the next pull tries it again. */
  versions: versionsSchema,
  warnings: z.array(z.string()),
});
/** All that one pull fetched. It is kept while its plan waits. */
export type Harvest = z.infer<typeof harvestSchema>;

const NAME = 'garden-harvest';
const FORMAT = { format: NAME, version: 1, schema: harvestSchema };

export async function loadHarvest(context: Context): Promise<Harvest> {
  const harvest = await loadState(context, NAME, FORMAT);
  if (!harvest) throw new Problem('What was pulled for this plan is gone. Discard the plan, and pull again.');
  return harvest;
}

export const saveHarvest = (context: Context, harvest: Harvest): Promise<void> =>
  saveState(context, NAME, FORMAT, harvest);

export async function dropHarvest(context: Context): Promise<void> {
  // Only what has been read is deleted, and not set aside.
  await loadHarvest(context).catch(() => null);
  await dropState(context, NAME);
}
