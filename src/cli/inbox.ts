import { Inbox } from '../features/inbox/inbox';
import type { InboxItem } from '../model/inbox';
import { counted } from '../text/wording';
import { EXIT, readArguments, type Command } from './arguments';
import { openVault, vaultRoot } from './open-vault';
import { print, printJson, tell, withProgress } from './terminal';
import { finishUnfinished, keptLines, tellFailure } from './unfinished';

const FLAGS = { vault: { type: 'string' }, yes: { type: 'boolean', short: 'y' }, json: { type: 'boolean' } } as const;

function itemText({ path, folder, sure, isNewFolder, becomes, reason, fault, tags, alternatives }: InboxItem): string {
  return [
    folder === null ? path : `${path} → ${folder} (${sure ? 'sure' : isNewFolder ? 'new folder' : 'needs a look'})`,
    [reason, fault].filter(Boolean).join(' '),
    becomes && `Becomes: ${becomes}`,
    tags.length > 0 && `Tags: ${tags.map((tag) => `#${tag}`).join(' ')}`,
    alternatives.length > 0 && `Or: ${alternatives.join(', ')}`,
  ]
    .filter(Boolean)
    .join('\n  ');
}

export const inbox: Command = {
  usage: [
    ['inbox --vault <dir> [--yes] [--json]', 'Suggest a folder for each file in the inbox. --yes files the sure ones.'],
  ],
  async run(words) {
    const { yes = false, json = false, vault } = readArguments(words, FLAGS).flags;
    const context = openVault(vaultRoot(vault, 'refuse'));
    const stopped = yes ? await finishUnfinished(context, yes) : null;
    if (stopped !== null) return stopped;

    const waiting = new Inbox(context);
    const items = (await withProgress((job) => waiting.judge([], job))).map(({ item }) => item);
    if (json) printJson(items.map(({ path, folder, sure }) => ({ path, folder, sure })));
    else print(items.map(itemText).join('\n') || 'The inbox is empty.');

    const say = json ? tell : print;
    const choices = items.flatMap(({ path, folder, sure }) => (sure && folder !== null ? { path, folder } : []));
    if (!yes || choices.length === 0) {
      const hint =
        choices.length > 0 ? `Add --yes to file ${counted(choices.length, 'sure item')}.` : 'No item is sure.';
      if (items.length > 0 && !json) print(`\nNothing was moved. ${hint}`);
      return EXIT.done;
    }
    const { changeSet, apply } = await withProgress((job) => waiting.prepare(choices, true, job));
    for (const warning of changeSet.warnings) tell(warning);
    const outcome = await withProgress(apply);
    if (outcome.kind === 'failed') return tellFailure(outcome);
    if (outcome.kind === 'stale') {
      tell(`Nothing was written, because these changed meanwhile: ${outcome.paths.join(', ')}`);
      return EXIT.failed;
    }
    say([`\n${changeSet.title}. “seedbed undo” puts the vault back.`, ...keptLines(outcome.kept)].join('\n'));
    return EXIT.done;
  },
};
