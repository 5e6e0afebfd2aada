import type { Proposal } from '../../features/garden/garden';
import type { Options, ProposedItem } from '../../features/garden/item';
import { SOURCE_LABELS } from '../../model/garden-settings';
import { DAY_MS, dayOf } from '../../text/dates';
import { groupBy } from '../../text/group-by';
import { counted } from '../../text/wording';
import type { Host } from '../host';
import { Latest } from '../single/latest';
import { addButton, addCallout, addCheckbox, addDropdown, addWarnings } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { addSwitchRow } from '../ui/switch';

export interface Choice {
  items: ProposedItem[];
  options: Options;
  withModel: boolean;
}

const PERIODS = { 7: 'Last week', 30: 'Last 30 days', 90: 'Last 90 days', 365: 'Last year' };

function sizeText({ about, size, more, unit }: ProposedItem, isRefresh: boolean): string {
  if (about === 'direct') return 'Not read until you agree';
  return isRefresh && size === 0 && more ? 'What is new' : counted(size, unit) + (more ? ' or more' : '');
}

function addPeriods(parent: HTMLElement, item: ProposedItem, changed: () => void): void {
  const days = String(Math.round((Date.now() - item.since) / DAY_MS));
  const current = item.since === 0 ? 'all' : days in PERIODS ? days : 'kept';
  const options: Record<string, string> = {
    ...PERIODS,
    all: 'All time',
    ...(current === 'kept' && { kept: `Since ${dayOf(item.since)}` }),
  };
  const { since } = item;
  addDropdown(parent, `Period of ${item.label}`, options, current, (value) => {
    item.since = value === 'kept' ? since : value === 'all' ? 0 : Date.now() - Number(value) * DAY_MS;
    changed();
  });
}

/** Gives the function that stops its measuring. */
function addItem(
  parent: HTMLElement,
  host: Host,
  item: ProposedItem,
  isRefresh: boolean,
  ticked: () => void,
): () => void {
  const row = parent.createDiv('seedbed-pull-item');
  const text = addCheckbox(row, item.label, item.wanted, (on) => {
    item.wanted = on;
    ticked();
  });
  const detail = text.createDiv('seedbed-row-detail');
  const describe = (size: string): void => detail.setText(`${size} → ${item.home?.folder ?? 'folders by subject'}`);
  const latest = new Latest(describe);
  addPeriods(row, item, () => {
    describe('Counting…');
    latest.run(
      (watch) => host.engine.measureScope(item, watch),
      (size) => describe(sizeText(Object.assign(item, size), isRefresh)),
    );
  });
  describe(sizeText(item, isRefresh));
  return () => latest.stop();
}

/** Lets the user keep, drop or narrow each item. `survey` asks for a fresh look at the sources instead. */
export function confirmPull(host: Host, proposal: Proposal): Promise<Choice | 'survey' | null> {
  const { items, refreshes, gaps, warnings, options, modelTerms } = proposal;
  const title = refreshes === null ? 'What should Seedbed pull?' : `Pull what is new since ${dayOf(refreshes)}?`;
  return showDialog<Choice | 'survey'>(
    host.app,
    { title, classes: ['seedbed-form', 'seedbed-pull'] },
    ({ contentEl }, answer) => {
      let withModel = false;
      const body = contentEl.createDiv('seedbed-form-body');
      body.createEl('p', {
        cls: 'seedbed-muted',
        text: 'Your sources are only read, and you see every change before it is written.',
      });
      addWarnings(body, warnings);
      const wanted = (): ProposedItem[] => items.filter((item) => item.wanted);
      const count = (): void =>
        void go.setButtonText(`Pull ${counted(wanted().length, 'item')}`).setDisabled(wanted().length === 0);
      const stops = [...groupBy(items, ({ source }) => source)].flatMap(([source, own]) => {
        body.createDiv({ cls: 'seedbed-facet-heading', text: SOURCE_LABELS[source] });
        return own.map((item) => addItem(body, host, item, refreshes !== null, count));
      });
      if (gaps.length > 0) addCallout(body, 'friendly', 'info', gaps.join('\n'));
      addSwitchRow(
        body,
        'Notes on people',
        'Where and when each person took part, and nothing more.',
        options.people,
        (on) => (options.people = on),
      );
      addSwitchRow(body, 'Keep newsletters, invitations and bots', '', options.noise, (on) => (options.noise = on));
      if (modelTerms) addSwitchRow(body, 'Find decisions with a model', modelTerms, false, (on) => (withModel = on));

      const buttons = contentEl.createDiv('modal-button-container');
      const go = addButton(buttons, '', () => answer({ items: wanted(), options, withModel })).setCta();
      if (refreshes !== null) addButton(buttons, 'Look for more', () => answer('survey'));
      addButton(buttons, 'Cancel', () => answer(null));
      count();
      go.buttonEl.focus({ preventScroll: true });
      return () => stops.forEach((stop) => stop());
    },
  );
}
