import { debounce, TFile, TFolder, type Plugin, type TAbstractFile } from 'obsidian';
import { isPromptPath } from '../../features/prompts/prompt';
import { isWithin } from '../../notes/paths';
import { singleLine } from '../../text/wording';
import { commandFor } from '../command';
import type { Host } from '../host';
import { usePromptAt } from './use';

const SETTLE_MS = 200;

const filesIn = (file: TAbstractFile | null): TFile[] =>
  file instanceof TFolder ? file.children.flatMap(filesIn) : file instanceof TFile ? [file] : [];

/** A hotkey is kept by the command's id. That comes from the prompt's name, so it outlives a move. */
const idFor = (name: string): string =>
  [
    'prompt',
    ...(name
      .normalize('NFC')
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []),
  ].join('-');

/** Keeps a command for each pinned prompt. It goes by what Obsidian has indexed, so it reads no file. */
export function followPinned(plugin: Plugin, host: Host): void {
  const { vault, metadataCache, workspace } = plugin.app;
  const folders = (): string[] => {
    const { promptsOn, promptsFolder, sharedPromptsFolder } = host.settings.current;
    return promptsOn ? [promptsFolder, sharedPromptsFolder].filter(Boolean) : [];
  };
  const added = new Set<string>();

  function follow(): void {
    for (const id of added) plugin.removeCommand(id);
    added.clear();
    const files = new Set(folders().flatMap((folder) => filesIn(vault.getFolderByPath(folder))));
    for (const file of [...files].sort((a, b) => a.stat.ctime - b.stat.ctime)) {
      if (!isPromptPath(file.path, folders())) continue;
      const { pinned, name: given }: Record<string, unknown> = metadataCache.getFileCache(file)?.frontmatter ?? {};
      if (pinned !== true && pinned !== 'true') continue;
      const name = (typeof given === 'string' && singleLine(given)) || file.basename;
      let id = idFor(name);
      for (let number = 2; added.has(id); number++) id = idFor(`${name} ${number}`);
      added.add(id);
      plugin.addCommand(
        commandFor(host, { id, name: `Prompt: ${name}`, icon: 'pin', run: () => usePromptAt(host, file.path) }),
      );
    }
  }

  const soon = debounce(follow, SETTLE_MS, true);
  const noticed = ({ path }: TAbstractFile, from = path): void => {
    if (folders().some((folder) => [path, from].some((each) => isWithin(each, folder) || isWithin(folder, each))))
      soon();
  };
  workspace.onLayoutReady(() => {
    if (host.signal.aborted) return;
    follow();
    host.settings.watchers.add(soon);
    plugin.registerEvent(metadataCache.on('changed', (file) => noticed(file)));
    plugin.registerEvent(vault.on('delete', (file) => noticed(file)));
    plugin.registerEvent(vault.on('rename', noticed));
  });
  plugin.register(() => {
    host.settings.watchers.delete(soon);
    soon.cancel();
  });
}
