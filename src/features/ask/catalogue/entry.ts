import * as z from 'zod/mini';
import { sourceInfoSchema } from '../../../search/indexed';

/** In order of precedence: within each layer, the first that fits wins. */
export const CLASSES = [
  'wiki',
  'meeting-notes',
  'project-docs',
  'process',
  'reference',
  'template',
  'database',
  'archive',
  'other',
] as const;
export type SourceClass = (typeof CLASSES)[number];

export const STATUSES = ['Active', 'Archived', 'Error'] as const;

export const entrySchema = z.extend(sourceInfoSchema, {
  class: z.enum(CLASSES),
  keywords: z.array(z.string()),
  words: z.int(),
  status: z.enum(STATUSES),
  fault: z.optional(z.string()),
  /** Of its text, by which it is known again after a move. */
  hash: z.string(),
  indexedAt: z.number(),
});
/** Its freshness is not kept, since that changes by the day. */
export type Entry = z.infer<typeof entrySchema>;
