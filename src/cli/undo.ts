import { listBatches, readHistory } from '../changes/batches';
import { undoBatch } from '../changes/undo';
import { isInterrupted, unreadableAfter } from '../model/batch';
import { messageOf, Problem } from '../model/problem';
import { counted } from '../text/wording';
import { EXIT, readArguments, type Command } from './arguments';
import { openVault, vaultRoot } from './open-vault';
import { ask, print, tell, withProgress } from './terminal';
import { keptLines } from './unfinished';

export const undo: Command = {
  usage: [['undo --vault <dir> [--yes]', 'Undo the last change, finished or not.']],
  async run(words) {
    const { flags } = readArguments(words, { vault: { type: 'string' }, yes: { type: 'boolean', short: 'y' } });
    const context = openVault(vaultRoot(flags.vault, 'refuse'));
    const { batches, unreadable } = await readHistory(context);
    const batch = batches.find(({ state }) => state !== 'undone');
    const newer = unreadableAfter(unreadable, batch);
    if (newer) throw new Problem(newer.message);
    if (batch?.pruned) throw new Problem(`${batch.title} cannot be undone, because its backups were deleted.`);
    if (!batch) {
      print('There is nothing to undo.');
      return EXIT.done;
    }
    const question = `Undo: ${batch.title}, ${new Date(batch.startedAt).toLocaleString()}? [y]es, [n]o:`;
    if (!flags.yes && !(await ask(question, { y: true, yes: true, n: false, no: false }))) {
      print('Nothing was undone.');
      return EXIT.aborted;
    }
    try {
      const { reverted, kept } = await withProgress((job) => undoBatch(context, batch.id, job));
      print([`Undone: ${batch.title} (${counted(reverted, 'file')}).`, ...keptLines(kept)].join('\n'));
      return EXIT.done;
    } catch (error) {
      tell(`seedbed: ${messageOf(error)}`);
      if ((await listBatches(context)).some(isInterrupted)) tell('Run “seedbed undo” again to finish.');
      return EXIT.failed;
    }
  },
};
