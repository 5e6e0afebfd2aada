import * as z from 'zod/mini';
import { trying } from '../../changes/files';
import { dropState, loadState, saveState } from '../../changes/state-file';
import type { Context } from '../../model/context';
import { messagePlaceSchema } from '../../model/message';
import { Problem } from '../../model/problem';
import { STATE_FOLDER } from '../../model/vault';
import { nameOf } from '../../notes/paths';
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

const propertiesSchema = z.record(
  z.string(),
  z.union([z.string(), z.number(), z.boolean(), z.null(), z.array(z.string())]),
);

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
  properties: propertiesSchema,
  /** It does not go to its item's folder. */
  loose: z.optional(z.boolean()),
  /** The address of each page that it links to, by the key that its wikilinks have. */
  links: z.optional(z.record(z.string(), z.string())),
  files: z.optional(
    z.array(z.object({ path: z.string().check(z.regex(/^files\/\w+\.\w+$/)), name: z.string(), size: z.number() })),
  ),
  /** A row's values, and its links to other pages. */
  fields: z.optional(propertiesSchema),
  related: z.optional(z.record(z.string(), z.array(z.string()))),
  /** How many were struck out. */
  secrets: z.optional(z.int()),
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
const FORMAT = { format: NAME, version: 2, schema: harvestSchema };
const FILES = `${STATE_FOLDER}/garden-files`;

const storedAt = (path: string): string => `${FILES}/${nameOf(path)}`;

export async function loadHarvest(context: Context): Promise<Harvest> {
  const harvest = await loadState(context, NAME, FORMAT);
  if (!harvest) throw new Problem('What was pulled for this plan is gone. Discard the plan, and pull again.');
  return harvest;
}

/** `files` has the bytes of what its notes show, by their paths. */
export async function saveHarvest(context: Context, harvest: Harvest, files: Map<string, Uint8Array>): Promise<void> {
  const { vault } = context;
  await saveState(context, NAME, FORMAT, harvest);
  await dropFiles(context);
  for (const path of new Set(harvest.notes.flatMap((note) => note.files?.map((file) => file.path) ?? [])))
    await trying('write', storedAt(path), async () => {
      await vault.makeFolder(FILES);
      await vault.write(storedAt(path), files.get(path) ?? new Uint8Array());
    });
}

export const harvestedFile = ({ vault }: Context, path: string): Promise<Uint8Array> => vault.read(storedAt(path));

async function dropFiles({ vault }: Context): Promise<void> {
  for (const path of (await vault.list(FILES)).files) await vault.discard(path);
}

export async function dropHarvest(context: Context): Promise<void> {
  // Only what has been read is deleted, and not set aside.
  await loadHarvest(context).catch(() => null);
  await dropState(context, NAME);
  await dropFiles(context);
}
