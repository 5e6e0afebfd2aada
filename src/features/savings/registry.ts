import * as z from 'zod/mini';
import bundled from '../../../templates/time-saved.md';
import { readIfThere } from '../../changes/files';
import type { Context } from '../../model/context';
import { messageOf, Problem } from '../../model/problem';
import { joinPath } from '../../notes/paths';
import { yamlValue } from '../../notes/yaml';
import { folderSetting } from '../../plan/roots';
import { decodeText } from '../../text/decode';

const VERSION = 1;

const minutes = z.number().check(z.gte(0), z.lte(10_000));
const common = {
  description: z.string(),
  plugin: z.optional(z.string()),
  unit: z.string(),
  manual_minutes: minutes,
  ai_minutes: minutes,
};
const maybe = <Schema extends z.ZodMiniType>(schema: Schema): z.ZodMiniOptional<z.ZodMiniNullable<Schema>> =>
  z.nullish(schema);

export const kindSchema = z.discriminatedUnion('source', [
  z.object({
    ...common,
    source: z.literal('seedbed'),
    surfaces: z.array(z.string()),
    change: z.enum(['create', 'edit', 'move']),
  }),
  z.object({ ...common, source: z.enum(['tasks', 'kanban', 'daily-notes']) }),
  z.object({
    ...common,
    source: z.literal('notion'),
    notion_db: z.string(),
    notion_db_legacy: maybe(z.string()),
    type_filter: maybe(z.string()),
    date_property: maybe(z.string()),
    count_filter: maybe(z.object({ property: z.string(), values: z.array(z.string()).check(z.minLength(1)) })),
  }),
]);
/** A kind of task, and how to count it. */
export type Kind = z.infer<typeof kindSchema>;

export const REGISTRY = { title: 'Time saved registry', text: bundled };
export const registryPath = ({ settings }: Context): string =>
  joinPath(folderSetting(settings, 'reportsFolder'), `${REGISTRY.title}.md`);

/** Each kind by its key, or what is wrong with it. Only a registry that cannot be read at all rejects. */
export async function loadRegistry(context: Context): Promise<[key: string, kind: Kind | string][]> {
  const path = registryPath(context);
  const bytes = await readIfThere(context.vault, path);
  const unreadable = (why: string): Problem =>
    new Problem(`“${path}” cannot be used: ${why}. Correct it, or delete it to start again.`);
  const yaml = /^```ya?ml\r?\n([^]*?)^```/m.exec(bytes ? (decodeText(bytes)?.text ?? '') : bundled)?.[1];
  if (yaml === undefined) throw unreadable('it has no yaml block');
  let data: unknown;
  try {
    data = yamlValue(yaml);
  } catch (error) {
    throw unreadable(`its yaml block has a mistake (${messageOf(error)})`);
  }
  const { version = VERSION, categories = {} } =
    z.object({ version: z.optional(z.number()), categories: z.record(z.string(), z.unknown()) }).safeParse(data).data ??
    {};
  if (version > VERSION) throw new Problem(`“${path}” is for a newer version of Seedbed. Update Seedbed.`);
  if (Object.keys(categories).length === 0) throw unreadable('it lists no categories');
  return Object.entries(categories).map(([key, given]) => {
    const { data: kind, error } = kindSchema.safeParse(given);
    return [
      key,
      kind ?? `In “${path}”, its “${error?.issues[0].path.join('.') || 'source'}” is missing or cannot be used.`,
    ];
  });
}
