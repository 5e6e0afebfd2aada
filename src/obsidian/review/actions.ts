import { Platform } from 'obsidian';
import type { Host } from '../host';
import { makeWay } from '../sidebar';
import { notify } from '../ui/notices';
import { chooseFolder } from './choose-folder';
import type { Actions } from './rows';
import type { ReviewEntry, Waiting } from './waiting';

/** `refocus` gives the keys back to the list, since the button that was pressed is about to go. */
export function actionsOn(host: Host, waiting: Waiting, refocus: () => void): Actions {
  const { vault, workspace } = host.app;
  const actions: Actions = {
    accept(entry, folder) {
      const { source, item } = entry;
      refocus();
      if (!source.dismiss) {
        makeWay(host);
        host.run(() => source.accept(host, [item]));
      } else if (item.filing && folder) {
        void waiting.accept([{ ...entry, item: { ...item, filing: { ...item.filing, folder } } }]);
      } else if (item.acceptLabel) void waiting.accept([entry]);
      else if (item.filing) actions.changeFolder(entry);
      else actions.open(entry);
    },
    changeFolder(entry) {
      if (!entry.item.filing) return;
      refocus();
      void chooseFolder(host, entry.item).then((folder) => folder && actions.accept(entry, folder));
    },
    dismiss(entry) {
      refocus();
      if (entry.source.dismiss) waiting.dismiss(entry);
    },
    open({ item: { path } }) {
      if (!path) return;
      const file = vault.getFileByPath(path);
      if (!file) return void notify(`“${path}” is no longer there.`);
      makeWay(host);
      void workspace.getLeaf(false).openFile(file, { active: Platform.isPhone }).then(refocus);
    },
  };
  return actions;
}

/** What each key does to the entry under the cursor. */
export function keysFor(entry: ReviewEntry, actions: Actions): Partial<Record<string, () => void>> {
  const alternatives = entry.item.filing?.alternatives ?? [];
  return {
    enter: () => actions.accept(entry),
    f: () => actions.changeFolder(entry),
    d: () => actions.dismiss(entry),
    o: () => actions.open(entry),
    ...Object.fromEntries(alternatives.map((folder, at) => [at + 1, () => actions.accept(entry, folder)])),
  };
}
