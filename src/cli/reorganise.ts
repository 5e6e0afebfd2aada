import { basename } from 'node:path';
import { Reorganising } from '../features/reorganise/reorganising';
import { nameOf } from '../notes/paths';
import { readArguments, type Command } from './arguments';
import { readPlanFile } from './edit-plan';
import { withNetwork } from './network';
import { openVault, vaultRoot } from './open-vault';
import { readOutlineFile, seenFrom } from './outline-file';
import { PLAN_FLAGS, goOn, onlyPlans } from './review';
import { withProgress } from './terminal';
import { finishUnfinished } from './unfinished';

const FLAGS = { ...PLAN_FLAGS, folder: { type: 'string' } } as const;

export const reorganise: Command = {
  usage: [
    [
      'reorganise --vault <dir> [--folder <path in the vault>] [--yes] [--json]',
      'Move loose notes and documents into folders. It takes --plan-only, --plan, --folders, --question and --ai too.',
    ],
  ],
  async run(words) {
    const { flags } = readArguments(words, FLAGS);
    const stops = onlyPlans(flags);
    const { yes = false, json = false } = flags;
    const outline = readOutlineFile(flags);
    const root = vaultRoot(flags.vault, 'refuse');
    const context = flags.ai ? withNetwork(openVault(root), process.env) : openVault(root);
    const stopped = stops ? null : await finishUnfinished(context, yes);
    if (stopped !== null) return stopped;

    const path = (flags.folder ?? '').replaceAll('\\', '/').replace(/^\.\/|\/$/g, '');
    const planning = new Reorganising(context, { kind: 'vault', path, name: nameOf(path) || basename(root) });
    const plan = flags.plan
      ? await readPlanFile(flags.plan, planning)
      : await withProgress((job) => planning.propose({ outline: outline && seenFrom(root, outline) }, job));
    return goOn({ context, root, planning, yes, json }, plan, flags);
  },
};
