import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { folderOf } from './steps';

/** Builds a small plugin around one piece of the interface, with Seedbed's styles. Gives its folder. */
export function pluginFrom(entry: string) {
  const folder = folderOf(
    Object.fromEntries(['manifest.json', 'styles.css'].map((name) => [name, readFileSync(name, 'utf8')])),
  );
  const outfile = join(folder, 'main.js');
  buildSync({ entryPoints: [entry], outfile, bundle: true, format: 'cjs', external: ['obsidian'] });
  return folder;
}
