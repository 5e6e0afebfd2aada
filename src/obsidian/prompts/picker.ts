import { prepareFuzzySearch, SuggestModal, type App } from 'obsidian';
import { listed, MOST_LISTED, type PromptFilter } from '../../features/prompts/filter';
import { CATEGORIES, type Prompt } from '../../features/prompts/prompt';
import { counted, inSeries, singleLine } from '../../text/wording';
import { isConnected } from '../garden/connected';
import type { Host } from '../host';
import { saveOpenNotes } from '../open-note';
import { prepareAndApply } from '../single/apply';
import { addButton, addDropdown, addIcon } from '../ui/controls';
import { ask, openList } from '../ui/dialog';
import { withProgress } from '../ui/progress';
import { pick } from '../ui/prompts';
import { savePrompt } from './save-modal';
import { usePrompt } from './use';
import { writingIn } from './writing';

type Chosen = Prompt | 'new' | 'notion' | null;

const choicesOf = (all: string, values: string[]): Record<string, string> =>
  Object.fromEntries([
    ['', all],
    ...[...new Set(values)]
      .filter(Boolean)
      .sort()
      .map((value) => [value, value] as const),
  ]);

class Picker extends SuggestModal<Prompt> {
  private readonly filter: PromptFilter = { category: '', visibility: '', tag: '', order: 'used' };

  constructor(
    app: App,
    private readonly prompts: Prompt[],
    offersNotion: boolean,
    private readonly answer: (chosen: Chosen) => void,
  ) {
    super(app);
    this.limit = MOST_LISTED;
    this.emptyStateText = 'No prompt matches. Try other words, or fewer filters.';
    this.setPlaceholder('Find a prompt by its name, tags or text');
    this.addFilters();
    const foot = this.modalEl.createDiv('seedbed-prompt-bar mod-foot');
    const leave = (chosen: Chosen) => (): void => {
      answer(chosen);
      this.close();
    };
    addButton(foot, 'New prompt', leave('new'));
    if (offersNotion) addButton(foot, 'Import from Notion', leave('notion'));
  }

  private addFilters(): void {
    const { prompts, filter, inputEl } = this;
    const bar = createDiv('seedbed-prompt-bar');
    this.resultContainerEl.before(bar);
    const add = <Key extends keyof PromptFilter>(
      key: Key,
      name: string,
      choices: Record<PromptFilter[Key], string>,
    ): void =>
      void addDropdown(bar, name, choices, filter[key], (value) => {
        filter[key] = value;
        inputEl.dispatchEvent(new Event('input'));
        inputEl.focus();
      });
    const tags = prompts.flatMap((prompt) => prompt.tags);
    add(
      'category',
      'Category',
      choicesOf(
        'Any category',
        prompts.map(({ category }) => category),
      ),
    );
    add('visibility', 'Visibility', { '': 'Personal and shared', personal: 'Personal', shared: 'Shared' });
    if (tags.length > 0) add('tag', 'Tag', choicesOf('Any tag', tags));
    add('order', 'Order', { used: 'Most used', recent: 'Newest' });
  }

  getSuggestions(query: string): Prompt[] {
    const search = prepareFuzzySearch(query);
    return listed(this.prompts, this.filter, query, (name) => search(name) !== null);
  }

  renderSuggestion({ name, content, category, shared, pinned, timesUsed }: Prompt, el: HTMLElement): void {
    el.addClass('seedbed-prompt-row');
    const text = el.createDiv('seedbed-row-text');
    text.createDiv({ cls: 'seedbed-row-name', text: name });
    const detail = [category, shared && 'Shared', singleLine(content.slice(0, 200))];
    text.createDiv({ cls: 'seedbed-row-detail', text: detail.filter(Boolean).join(' · ') });
    if (pinned) addIcon(el, 'pin');
    el.createSpan({ cls: 'seedbed-count', text: counted(timesUsed, 'use') });
  }

  onChooseSuggestion(prompt: Prompt): void {
    this.answer(prompt);
  }
}

function offerFirst({ app, settings }: Host, offersNotion: boolean): Promise<Chosen> {
  return ask<Chosen>(app, {
    title: 'No prompts yet',
    text: `Select some text and run “Save prompt”, or write a note in “${settings.current.promptsFolder}”. Put {{variables}} where it changes each time.\n\nThe usual categories are ${inSeries([...CATEGORIES])}.`,
    choices: [
      { label: 'New prompt', value: 'new', look: 'main' },
      ...(offersNotion ? [{ label: 'Import from Notion', value: 'notion' as const }] : []),
    ],
    dismiss: 'Close',
  });
}

async function importFromNotion(host: Host): Promise<void> {
  const { app, engine } = host;
  const found = await withProgress(host, { title: 'Looking for prompts', stages: ['surveying'] }, (watch) =>
    engine.promptDatabases(watch),
  );
  const database = found.length === 1 ? found[0] : await pick(app, 'Choose a database', found, ({ title }) => title);
  if (database) await prepareAndApply(host, (watch) => engine.preparePromptImport(database.id, watch), false);
}

export async function choosePrompt(host: Host): Promise<void> {
  const writing = writingIn(host.app);
  await Promise.all([host.settings.check(), saveOpenNotes(host.app)]);
  const [prompts, offersNotion] = [await host.engine.prompts(), isConnected(host, 'notion')];
  const chosen = await (prompts.length > 0
    ? new Promise<Chosen>((answer) => openList(new Picker(host.app, prompts, offersNotion, answer), () => answer(null)))
    : offerFirst(host, offersNotion));
  if (chosen === 'new') await savePrompt(host, writing.selection);
  else if (chosen === 'notion') await importFromNotion(host);
  else if (chosen) await usePrompt(host, chosen, writing);
}
