import { SuggestModal } from 'obsidian';
import { folderFault } from '../../notes/names';
import { isWithin, pathKey } from '../../notes/paths';
import { compareNames } from '../../text/wording';
import type { Host } from '../host';
import { tidyFolder } from '../settings/folders';
import { openList } from '../ui/dialog';
import type { ReviewItem } from './sources';

interface Choice {
  folder: string;
  note?: 'Suggested' | 'New folder';
}

/** Fewer than the window's own limit, so that the new folder at the end is never cut off. */
const SHOWN = 80;

/** Offers the alternatives, then every folder, then a new one of the name typed. Null if the user closes it. */
export function chooseFolder({ app, settings }: Host, { title, filing }: ReviewItem): Promise<string | null> {
  const { inboxFolder, excludedFolders } = settings.current;
  const barred = (folder: string): boolean =>
    [inboxFolder, app.vault.configDir, ...excludedFolders].some((each) => isWithin(folder, each));
  const suggested = [...(filing?.alternatives ?? []), ...(filing?.folder ? [filing.folder] : [])];
  const others = app.vault
    .getAllFolders(false)
    .map(({ path }) => path)
    .filter((folder) => !barred(folder) && !suggested.includes(folder))
    .sort(compareNames);
  const choices: Choice[] = [
    ...suggested.map((folder): Choice => ({ folder, note: 'Suggested' })),
    ...others.map((folder) => ({ folder })),
  ];

  return new Promise((resolve) => {
    class Picker extends SuggestModal<Choice> {
      getSuggestions(query: string): Choice[] {
        const typed = tidyFolder(query);
        const words = pathKey(typed).split(/\s+/);
        const exact = choices.filter(({ folder }) => pathKey(folder) === pathKey(typed));
        const found = choices.filter(({ folder }) => words.every((word) => pathKey(folder).includes(word)));
        const fault = barred(typed) ? 'Seedbed files nothing there' : folderFault(typed);
        this.emptyStateText = typed ? `This folder cannot be used: ${fault}.` : 'Type a name for a new folder.';
        const fresh: Choice[] = fault || exact.length > 0 ? [] : [{ folder: typed, note: 'New folder' }];
        return [...new Set([...exact, ...found])].slice(0, SHOWN).concat(fresh);
      }
      renderSuggestion({ folder, note }: Choice, el: HTMLElement): void {
        el.addClass('seedbed-folder-choice');
        el.createSpan({ text: folder });
        if (note) el.createSpan({ cls: 'seedbed-count', text: note });
      }
      onChooseSuggestion({ folder }: Choice): void {
        resolve(folder);
      }
    }
    const picker = new Picker(app);
    picker.setPlaceholder(`File “${title}” in…`);
    openList(picker, () => resolve(null));
  });
}
