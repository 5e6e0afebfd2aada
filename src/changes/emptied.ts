import * as z from 'zod/mini';
import type { Context } from '../model/context';
import { foldersAbove, pathKey } from '../notes/paths';
import { jsonIn } from '../text/json';
import { ifPossible } from './files';
import { type Step, vacatedBy } from './steps';

const appSchema = z.object({ newFileFolderPath: z.optional(z.string()), attachmentFolderPath: z.optional(z.string()) });

/** The keys of the folders that Seedbed's settings name, and of those where Obsidian puts new files. */
async function namedFolders({ vault, settings, configFolder }: Context): Promise<Set<string>> {
  const bytes = await vault.read(`${configFolder}/app.json`).catch(() => undefined);
  const app = appSchema.safeParse(jsonIn(new TextDecoder().decode(bytes))).data ?? {};
  const own = Object.entries(settings).flatMap(([key, value]) => (/Folders?$/.test(key) ? value : []));
  const named = [...own, ...Object.values(app)].filter((folder) => typeof folder === 'string');
  return new Set(named.map((folder) => pathKey(folder.trim().replace(/^\/+|\/+$/g, ''))));
}

/**
 * Removes the folders that these steps took the last file from. Undo needs no record of them, since a file that goes
 * back makes its folder again.
 */
export async function removeEmptied(context: Context, steps: Step[]): Promise<void> {
  const left = vacatedBy(steps);
  const folders = [...new Set(left.flatMap((path) => foldersAbove(path)))];
  if (folders.length === 0) return;
  const named = await namedFolders(context);
  for (const folder of folders.sort((a, b) => b.length - a.length))
    if (!named.has(pathKey(folder))) await ifPossible(context.vault.removeEmptyFolder(folder));
}
