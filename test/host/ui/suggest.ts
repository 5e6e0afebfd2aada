import type * as Api from 'obsidian';
import type { App } from '../app/app';
import type { Like } from '../like';
import { Modal } from './modal';

/** Moves `is-selected`, or another mark, along a list of rows, and round its ends. */
export function moveMark(rows: HTMLElement[], step: number, mark = 'is-selected') {
  const at = rows.findIndex((row) => row.hasClass(mark));
  const next = rows.at((Math.max(at, step > 0 ? -1 : 0) + step) % rows.length);
  for (const row of rows) row.toggleClass(mark, row === next);
  next?.scrollIntoView({ block: 'nearest' });
  return false;
}

export abstract class SuggestModal<T> extends Modal {
  limit = 100;
  emptyStateText = 'No results found.';
  inputEl: HTMLInputElement;
  resultContainerEl: HTMLElement;

  constructor(app: App) {
    super(app);
    this.modalEl.className = 'prompt';
    this.modalEl.empty();
    this.inputEl = this.modalEl.createDiv('prompt-input-container').createEl('input', 'prompt-input');
    this.resultContainerEl = this.modalEl.createDiv('prompt-results');
    this.inputEl.oninput = () => void this.updateSuggestions();
    this.scope.register([], 'ArrowDown', () => moveMark(this.resultContainerEl.findAll('.suggestion-item'), 1));
    this.scope.register([], 'ArrowUp', () => moveMark(this.resultContainerEl.findAll('.suggestion-item'), -1));
    this.scope.register([], 'Enter', () => (this.resultContainerEl.find('.is-selected')?.click(), false));
  }

  abstract getSuggestions(query: string): T[] | Promise<T[]>;
  abstract renderSuggestion(value: T, el: HTMLElement): void;
  abstract onChooseSuggestion(value: T, event: MouseEvent | KeyboardEvent): void;

  onOpen() {
    this.inputEl.focus();
    void this.updateSuggestions();
  }
  setPlaceholder(placeholder: string) {
    this.inputEl.placeholder = placeholder;
  }
  setInstructions(instructions: Api.Instruction[]) {
    const row = this.modalEl.createDiv('prompt-instructions');
    for (const { command, purpose } of instructions) {
      const instruction = row.createDiv('prompt-instruction');
      instruction.createSpan({ cls: 'prompt-instruction-command', text: command });
      instruction.createSpan({ text: purpose });
    }
  }
  /** The modal closes before it reports the choice, as in the app. */
  selectSuggestion(value: T, event: MouseEvent | KeyboardEvent) {
    this.close();
    this.onChooseSuggestion(value, event);
  }

  private async updateSuggestions() {
    const values = (await this.getSuggestions(this.inputEl.value)).slice(0, this.limit);
    this.resultContainerEl.empty();
    if (values.length === 0) this.resultContainerEl.createDiv({ cls: 'suggestion-empty', text: this.emptyStateText });
    for (const value of values) {
      const row = this.resultContainerEl.createDiv('suggestion-item');
      row.onclick = (event) => this.selectSuggestion(value, event);
      this.renderSuggestion(value, row);
    }
    this.resultContainerEl.find('.suggestion-item')?.addClass('is-selected');
  }
}

function fuzzyMatch(query: string, text: string): Api.SearchResult | null {
  const lower = text.toLowerCase();
  const matches: Api.SearchMatches = [];
  let from = Math.max(0, lower.indexOf(query.toLowerCase()));
  for (const letter of query.toLowerCase().replaceAll(' ', '')) {
    const at = lower.indexOf(letter, from);
    if (at < 0) return null;
    from = at + letter.length;
    if (matches.at(-1)?.[1] === at) matches.at(-1)![1] = from;
    else matches.push([at, from]);
  }
  return { score: query ? -matches.length - text.length / 1000 : 0, matches };
}

export const prepareFuzzySearch: typeof Api.prepareFuzzySearch = (query) => (text) => fuzzyMatch(query, text);

export abstract class FuzzySuggestModal<T> extends SuggestModal<Api.FuzzyMatch<T>> {
  abstract getItems(): T[];
  abstract getItemText(item: T): string;
  abstract onChooseItem(item: T, event: MouseEvent | KeyboardEvent): void;

  getSuggestions(query: string) {
    return this.getItems()
      .flatMap((item) => {
        const match = fuzzyMatch(query, this.getItemText(item));
        return match ? [{ item, match }] : [];
      })
      .sort((a, b) => b.match.score - a.match.score);
  }
  renderSuggestion({ item, match }: Api.FuzzyMatch<T>, el: HTMLElement) {
    const text = this.getItemText(item);
    let done = 0;
    for (const [start, end] of match.matches) {
      el.appendText(text.slice(done, start));
      el.createSpan({ cls: 'suggestion-highlight', text: text.slice(start, end) });
      done = end;
    }
    el.appendText(text.slice(done));
  }
  onChooseSuggestion({ item }: Api.FuzzyMatch<T>, event: MouseEvent | KeyboardEvent) {
    this.onChooseItem(item, event);
  }
}

// `implements` cannot see through a type parameter, so both classes are checked for one item type.
type Checked<T extends Like<Api.FuzzySuggestModal<string>>> = T;
export type CheckedSuggestModal = Checked<FuzzySuggestModal<string>>;
