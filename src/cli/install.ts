import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { causeOf } from '../model/cause';
import { Problem } from '../model/problem';
import { EXIT, readArguments, type Command } from './arguments';
import { pluginFolder, vaultRoot } from './open-vault';
import { print } from './terminal';

const PLUGIN_FILES = ['main.js', 'manifest.json', 'styles.css'];

export const install: Command = {
  usage: [['install --vault <dir>', 'Copy the plugin into the vault.']],
  run(words) {
    const { flags } = readArguments(words, { vault: { type: 'string' } });
    // This module is built into dist/parts, two folders below the plugin's files.
    const built = fileURLToPath(new URL('../..', import.meta.url));
    const missing = PLUGIN_FILES.find((name) => !existsSync(join(built, name)));
    if (missing) throw new Problem(`${join(built, missing)} is missing. Run “npm run build” first.`);
    const folder = pluginFolder(vaultRoot(flags.vault, 'make'));
    try {
      mkdirSync(folder, { recursive: true });
      for (const name of PLUGIN_FILES) copyFileSync(join(built, name), join(folder, name));
    } catch (error) {
      throw new Problem(`The plugin cannot be copied to ${folder}: ${causeOf(error)}.`);
    }
    print(`Installed in ${folder}. In Obsidian, switch Seedbed on under Settings → Community plugins.`);
    return Promise.resolve(EXIT.done);
  },
};
