import { TFile, TFolder, type App, type Plugin, type TAbstractFile } from 'obsidian';
import { isWithin } from '../../notes/paths';
import { isThisDevice } from '../device';
import type { Host } from '../host';
import { fileUnattended, unwatched } from './filing';
import { InboxHook, type HookHost } from './hook';

const STORE_KEY = 'seedbed-inbox';

/** Walks only the inbox and the folders on the way to it, whatever the case of their names. */
function filesIn({ children }: TFolder, inbox: string): string[] {
  return children.flatMap((child) => {
    if (!(child instanceof TFolder)) return isWithin(child.path, inbox) ? [child.path] : [];
    return isWithin(child.path, inbox) || isWithin(inbox, child.path) ? filesIn(child, inbox) : [];
  });
}

const isOpen = ({ workspace }: App, path: string): boolean =>
  workspace.getActiveFile()?.path === path ||
  workspace.getLeavesOfType('markdown').some((leaf) => leaf.getViewState().state?.file === path);

function surroundingsOf(host: Host): HookHost {
  const { app, settings } = host;
  return {
    store: {
      load: (): unknown => app.loadLocalStorage(STORE_KEY),
      save: (data) => app.saveLocalStorage(STORE_KEY, data),
    },
    settings: () => settings.current,
    files: () => filesIn(app.vault.getRoot(), settings.current.inboxFolder),
    isActive: (path) => app.workspace.getActiveFile()?.path === path,
    isOpen: (path) => isOpen(app, path),
    isThisDevice: () => isThisDevice(host),
    async judge(leftOut, changed, asked) {
      await settings.check();
      if (changed.length > 0) await host.engine.inboxChanged(changed);
      return host.engine.inboxItems(leftOut, unwatched(host), asked);
    },
    file: (choose) => host.queue(() => fileUnattended(host, choose)),
  };
}

const hooks = new WeakMap<Host, InboxHook>();

export function inboxOf(host: Host): InboxHook {
  const hook = hooks.get(host) ?? new InboxHook(surroundingsOf(host));
  hooks.set(host, hook);
  return hook;
}

/** Until the layout is ready, Obsidian reports every file in the vault as created. */
export function watchInbox(plugin: Plugin, host: Host): void {
  const { vault, workspace } = plugin.app;
  workspace.onLayoutReady(() => {
    if (host.signal.aborted) return;
    const hook = inboxOf(host);
    const gone = (file: TAbstractFile, act: () => void): void =>
      file instanceof TFile ? act() : hook.foldersChanged();
    for (const event of [
      vault.on('create', (file) => file instanceof TFile && hook.created(file.path)),
      vault.on('modify', (file) => hook.modified(file.path)),
      vault.on('rename', (file, from) => gone(file, () => hook.moved(from, file.path))),
      vault.on('delete', (file) => gone(file, () => hook.deleted(file.path))),
      workspace.on('editor-change', (_, { file }) => file && hook.typed(file.path)),
      workspace.on('file-open', () => hook.layoutChanged()),
      workspace.on('layout-change', () => hook.layoutChanged()),
    ])
      plugin.registerEvent(event);
    plugin.register(host.onOwnMove((to) => hook.ownMove(to)));
    plugin.register(host.onRefresh(() => void hook.look()));
    plugin.register(() => hook.stop());
    hook.start();
  });
}
