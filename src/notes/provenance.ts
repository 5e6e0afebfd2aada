import * as z from 'zod/mini';
import type { Properties } from '../model/document';

/** The number is the version of these properties' format, not of the plugin. */
const VERSION = 1;
const GENERATED_BY = `seedbed@${VERSION}`;

export const provenanceSchema = z.looseObject({
  generated_by: z.string().check(z.regex(/^seedbed@\d+$/)),
  /** `<source folder>/<path>` for an imported note, `<group id>/<label>` for a note about a folder. */
  generated_from: z.string(),
  last_user_edit: z.optional(z.nullable(z.string())),
  source_path: z.optional(z.string()),
  source_hash: z.optional(z.string()),
  source_inlined: z.optional(z.boolean()),
  /** On the new version of a note that was also edited in the vault: a link to that note. */
  conflicts_with: z.optional(z.string()),
});
export type Provenance = z.infer<typeof provenanceSchema>;

export function generatedFrom(origin: string): Properties {
  return { generated_by: GENERATED_BY, generated_from: origin, last_user_edit: null };
}

export function importedFrom(source: string, item: { path: string; hash: string; inlined: boolean }): Properties {
  return {
    ...generatedFrom(`${source}/${item.path}`),
    source_path: item.path,
    source_hash: item.hash,
    source_inlined: item.inlined,
  };
}

/** A later Seedbed wrote the note. Its properties may mean something else, so this one must not change it. */
export function isFromNewerVersion({ generated_by }: Record<string, unknown>): boolean {
  return typeof generated_by === 'string' && Number(/^seedbed@(\d+)$/.exec(generated_by)?.[1]) > VERSION;
}

export function provenanceIn(properties: Record<string, unknown>): Provenance | null {
  return 'generated_by' in properties ? (provenanceSchema.safeParse(properties).data ?? null) : null;
}

/** An index, a report or the like, which Seedbed made from no source file. */
export function isGenerated(properties: Record<string, unknown>): boolean {
  const provenance = provenanceIn(properties);
  return provenance !== null && provenance.source_path === undefined;
}
