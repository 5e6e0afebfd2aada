import { Platform } from 'obsidian';
import type { Catalogued } from '../../features/scout/scout';
import type { Found, Need } from '../../features/scout/search';
import { KIND_NAMES, securityOf } from '../../features/scout/tool';
import { hostOf } from '../../services/address';
import { inSeries } from '../../text/wording';
import type { Host } from '../host';
import { addButton, addCallout, addDropdown, addEmptyState, addSearchField, addWarnings } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { showFailure } from '../ui/messages';
import { addPanes, type Panes } from '../ui/panes';
import { withProgress } from '../ui/progress';
import { fetchAndReview, promote, remove } from './actions';
import { addCard, type ToolAction } from './card';
import { addCatalogue } from './catalogue-list';

const BUDGETS = { low: 'Quick search', medium: 'Usual search', high: 'Wide search' };

class ScoutView {
  private readonly panes: Panes;
  private readonly page: HTMLElement;
  private readonly showCatalogue: ReturnType<typeof addCatalogue>;
  private found?: Found;
  /** The tool that is shown in place of the last search. */
  private chosen?: string;
  /** What the user last asked for. Nothing else starts until it has ended. */
  working: Promise<void> | null = null;

  constructor(
    private readonly host: Host,
    el: HTMLElement,
    private tools: Catalogued[],
    private readonly need: Need,
    private readonly close: () => void,
  ) {
    this.panes = addPanes(el, 'Catalogue');
    this.page = this.panes.main.createDiv('seedbed-page');
    this.showCatalogue = addCatalogue(this.panes.side, (id) => {
      this.chosen = id;
      this.draw(id);
    });
    const hosts = host.settings.current.scoutSources
      .filter(({ type }) => type !== 'obsidian')
      .map(({ address }) => hostOf(address));
    const sent = hosts.length > 0 ? `The words of a search go to ${inSeries([...new Set(hosts)])}. ` : '';
    this.panes.footer.createDiv({ cls: 'seedbed-muted', text: `${sent}Nothing is ever run or installed.` });
    this.draw();
    this.addSearch(this.panes.top.createDiv('seedbed-need'));
  }

  private addSearch(bar: HTMLElement): void {
    const { need } = this;
    const field = addSearchField(bar, 'What should the tool do?', (text) => (need.text = text));
    field.value = need.text;
    field.addEventListener('keydown', (event) => event.key === 'Enter' && !event.isComposing && this.search(false));
    addDropdown(bar, 'Kind', { '': 'Any kind', ...KIND_NAMES }, need.kind, (kind) => (need.kind = kind));
    addDropdown(bar, 'Budget', BUDGETS, need.budget, (budget) => (need.budget = budget));
    addButton(bar, 'Search', () => this.search(false)).setCta();
    if (!Platform.isMobile) field.focus();
  }

  private work(act: () => Promise<unknown>, focus?: string): void {
    const run = async (): Promise<void> => {
      await act();
      this.tools = await this.host.engine.scoutCatalogue();
      this.draw(focus);
    };
    this.working ??= run()
      .catch((error: unknown) => showFailure(this.host.app, error))
      .finally(() => (this.working = null));
  }

  private search(afresh: boolean): void {
    const { host, need } = this;
    this.work(async () => {
      this.found = await withProgress(host, { title: 'Searching', stages: ['surveying'] }, (watch) =>
        host.engine.scoutFor({ ...need, afresh }, watch),
      );
      this.chosen = undefined;
    });
  }

  private act(tool: Catalogued, action: ToolAction): void {
    const { host } = this;
    // What promoting opens would be behind this window.
    const promoteAndLeave = async (): Promise<unknown> => (await promote(host, tool)) && this.close();
    this.work(
      { fetch: () => fetchAndReview(host, tool), promote: promoteAndLeave, remove: () => remove(host, tool) }[action],
      tool.id,
    );
  }

  /** `focus` is the tool whose card takes the keyboard. */
  private draw(focus?: string): void {
    const { page, tools, found } = this;
    page.empty();
    const chosen = tools.find(({ id }) => id === this.chosen);
    this.showCatalogue(tools, chosen?.id);
    this.panes.turnTo('main');
    const best = (found?.best ?? []).flatMap(({ tool: { id }, scores }) =>
      tools
        .filter((tool) => tool.id === id)
        .map((tool) => ({ tool, scores: { ...scores, security: securityOf(tool) } })),
    );
    if (!chosen) this.introduce(best.length);
    for (const { tool, scores } of chosen
      ? [{ tool: chosen, scores: best.find((each) => each.tool === chosen)?.scores }]
      : best) {
      const card = addCard(page, tool, scores, (action) => this.act(tool, action));
      if (tool.id === focus) card.querySelector('button')?.focus();
    }
  }

  private introduce(matches: number): void {
    const { page, found } = this;
    addWarnings(page, found?.warnings ?? []);
    if (found?.from === 'catalogue')
      addButton(
        addCallout(page, 'friendly', 'library', 'Your catalogue has a match, so nothing was sent.'),
        'Search the sources',
        () => this.search(true),
      );
    if (matches > 0) return;
    const state = found
      ? { icon: 'search-x', title: 'Nothing fits', text: 'Try other words, any kind, or a wide search.' }
      : {
          icon: 'binoculars',
          title: 'Say what you need',
          text: 'Such as “turn PDFs into Markdown”. You get the three best matches, and can have their files checked before you use one.',
        };
    addEmptyState(page, state);
  }
}

/** `text` is a need to start with. It is not sent until the user searches. */
export async function showScout(host: Host, text = ''): Promise<void> {
  await host.settings.check();
  const tools = await host.engine.scoutCatalogue();
  let view: ScoutView | undefined;
  await showDialog(
    host.app,
    { title: 'Scout', classes: ['seedbed-wide', 'seedbed-scout'] },
    ({ contentEl }, answer) => {
      view = new ScoutView(host, contentEl, tools, { text, budget: 'medium', kind: '', afresh: false }, () =>
        answer(null),
      );
    },
  );
  await view?.working;
}
