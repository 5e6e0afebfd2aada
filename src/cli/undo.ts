import { listBatches, readHistory } from '../changes/batches';
import { forgetFalseStart } from '../changes/false-start';
import { undoBatch } from '../changes/undo';
import { FALSE_START, isInterrupted, unreadableAfter } from '../model/batch';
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
    const { batches, unreadable, falseStart } = await readHistory(context);
    const batch = batches.find(({ state }) => state !== 'undone');
    if (falseStart) {
      await forgetFalseStart(context);
      print(`${FALSE_START} Nothing was undone.`);
      if (batch && !batch.pruned) print(`Run “seedbed undo” again to undo the change before it: ${batch.title}.`);
      return EXIT.done;
    }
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
      const { reverted, kept, relinked = [] } = await withProgress((job) => undoBatch(context, batch.id, job));
      const mended = relinked.map((path) => `Updated the links in ${path}, so that they reach the same files.`);
      print([`Undone: ${batch.title} (${counted(reverted, 'file')}).`, ...keptLines(kept), ...mended].join('\n'));
      return EXIT.done;
    } catch (error) {
      tell(`seedbed: ${messageOf(error)}`);
      if ((await listBatches(context)).some(isInterrupted)) tell('Run “seedbed undo” again to finish.');
      return EXIT.failed;
    }
  },
};
