import { SuggestModal, type App } from 'obsidian';
import { messageOf } from '../../model/problem';
import { nameOf, pathKey } from '../../notes/paths';
import { openList } from './dialog';

export interface FolderChoice {
  folder: string;
  /** Shown in place of the path. */
  name?: string;
  note?: 'Suggested' | 'New folder';
}

interface Question<Choice> {
  prompt: string;
  choices: Choice[];
  /** The new folder that the typed text stands for. What it throws says why there can be none. */
  fresh?: (typed: string) => Choice;
}

/** Fewer than the window's own limit, so that the new folder at the end is never cut off. */
const SHOWN = 80;

/** Offers the folders that have every typed word, and then a new one of that name. Null if the user closes it. */
export function pickFolder<Choice extends FolderChoice>(
  app: App,
  { prompt, choices, fresh }: Question<Choice>,
): Promise<Choice | null> {
  return new Promise((resolve) => {
    class Picker extends SuggestModal<Choice> {
      getSuggestions(query: string): Choice[] {
        const typed = query.trim().replace(/\/$/, '');
        const key = pathKey(typed);
        const has = ({ folder, name = '' }: Choice): boolean =>
          key.split(/\s+/).every((word) => pathKey(`${folder} ${name}`).includes(word));
        const whole = choices.filter(({ folder }) => typed !== '' && pathKey(folder) === key);
        const named = choices.filter(({ folder }) => typed !== '' && pathKey(nameOf(folder)) === key);
        const found = [...new Set([...whole, ...named, ...choices.filter(has)])].slice(0, SHOWN);
        this.emptyStateText = fresh ? 'Type a name for a new folder.' : 'No folder has that name.';
        if (!fresh || typed === '' || whole.length > 0) return found;
        try {
          const made = fresh(typed);
          const twin = choices.find(({ folder }) => pathKey(folder) === pathKey(made.folder));
          return [...new Set([...found, twin ?? { ...made, note: 'New folder' }])];
        } catch (error) {
          this.emptyStateText = messageOf(error);
          return found;
        }
      }
      renderSuggestion({ folder, name, note }: Choice, el: HTMLElement): void {
        el.addClass('seedbed-folder-choice');
        el.createSpan({ text: name ?? folder });
        if (note) el.createSpan({ cls: 'seedbed-count', text: note });
      }
      onChooseSuggestion(choice: Choice): void {
        resolve(choice);
      }
    }
    const picker = new Picker(app);
    picker.setPlaceholder(prompt);
    openList(picker, () => resolve(null));
  });
}
