import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../manifest.json';
import { gitRepository } from '../changes/git/repository';
import { gitIn } from '../changes/git/run';
import { causeOf } from '../model/cause';
import type { Context } from '../model/context';
import { Problem } from '../model/problem';
import { readSettings, type Settings } from '../model/settings';
import { diskVault } from './disk-vault';
import { nodePdf, nodeRecogniser } from './node-pdf';
import { tell } from './terminal';

// Only the app knows whether the user renamed this folder.
const CONFIG_FOLDER = '.obsidian';

export const pluginFolder = (root: string): string => join(root, CONFIG_FOLDER, 'plugins', manifest.id);

function settingsOf(root: string): Settings {
  const file = join(pluginFolder(root), 'data.json');
  if (!statSync(file, { throwIfNoEntry: false })) return readSettings(null);
  let data: unknown;
  try {
    data = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new Problem(`The settings in ${file} cannot be read: ${causeOf(error)}. Correct the file or delete it.`);
  }
  return readSettings(data);
}

/** The real path of the folder that `--vault` names. */
export function vaultRoot(given: string | undefined, missing: 'make' | 'refuse'): string {
  if (!given) throw new Problem('Say which vault, with --vault <dir>.');
  const stats = statSync(given, { throwIfNoEntry: false });
  if (stats && !stats.isDirectory()) throw new Problem(`The vault ${given} is not a folder.`);
  if (!stats && missing === 'refuse') throw new Problem(`There is no vault at ${given}.`);
  try {
    mkdirSync(given, { recursive: true });
    return realpathSync(given);
  } catch (error) {
    throw new Problem(`The vault ${given} cannot be made: ${causeOf(error)}.`);
  }
}

/** A vault on disk, with the settings that the plugin has there. */
export function openVault(root: string): Context {
  // A commit that is still running keeps the command from ending.
  const repository = gitRepository(gitIn(root, execFile, process.env), (text) => tell(`seedbed: ${text}`));
  return {
    vault: diskVault(root),
    repository,
    pdf: nodePdf,
    recogniser: nodeRecogniser(),
    clock: Date,
    settings: settingsOf(root),
    configFolder: CONFIG_FOLDER,
  };
}
