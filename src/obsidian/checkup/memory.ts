import type { App } from 'obsidian';
import * as z from 'zod/mini';
import type { Results } from './jobs';

const KEY = 'seedbed-checkups';

const servedSchema = z.optional(z.object({ until: z.number(), day: z.optional(z.string()) }));
const memorySchema = z.object({
  version: z.literal(1),
  librarian: servedSchema,
  architect: servedSchema,
  /** The ids of what the user has been told about. */
  findings: z.array(z.string()),
  recommendations: z.array(z.string()),
});
type Memory = z.infer<typeof memorySchema>;

/** It lies in this device's local storage, so that a timer writes nothing to the vault. Losing it costs one notice. */
export const recall = (app: App): Memory =>
  memorySchema.safeParse(app.loadLocalStorage(KEY)).data ?? { version: 1, findings: [], recommendations: [] };

export function remember(app: App, changes: Partial<Memory>): void {
  app.saveLocalStorage(KEY, { ...recall(app), ...changes });
}

/** Marks these results as told, and counts what is new in them. Advice that comes and goes is new only once. */
export function takeNews(app: App, { librarian, architect }: Results): { findings: number; recommendations: number } {
  const told = recall(app);
  const known = new Set([...told.findings, ...told.recommendations]);
  const findings = librarian?.findings.map(({ id }) => id) ?? told.findings;
  const advice = architect?.recommendations.map(({ id }) => id).filter((id) => !known.has(id)) ?? [];
  remember(app, { findings, recommendations: [...told.recommendations, ...advice] });
  return { findings: findings.filter((id) => !known.has(id)).length, recommendations: advice.length };
}
