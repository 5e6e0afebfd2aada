import type { ButtonComponent } from 'obsidian';
import type { Proposal } from '../../features/garden/garden';
import { keyOf, MOST_BYTES, type Options, type ProposedItem } from '../../features/garden/item';
import type { Surveyed } from '../../features/garden/survey';
import { SOURCE_LABELS, type SourceName } from '../../model/garden-settings';
import { dayOf } from '../../text/dates';
import { counted, inSeries, sizeInWords } from '../../text/wording';
import type { Host } from '../host';
import { Latest } from '../single/latest';
import { addButton, addCallout, addWarnings } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { addSwitchRow } from '../ui/switch';
import { chooseToAdd } from './add-modal';
import { addItem } from './item-row';

export interface Choice {
  items: ProposedItem[];
  options: Options;
  withModel: boolean;
}

const MOST_NAMED = 4;
const ABOUT_FILES = `Up to ${sizeInWords(MOST_BYTES.file)} each, and ${sizeInWords(MOST_BYTES.pull)} a pull. Only plain text can be checked for secrets.`;

function unseenText(unseen: string[] | null): string {
  if (!unseen?.length) return unseen ? 'There is nothing more to propose.' : '';
  const named = [...new Set(unseen)].slice(0, MOST_NAMED);
  return `Not shown yet: ${inSeries([...named, ...(unseen.length > named.length ? [`${unseen.length - named.length} more`] : [])])}.`;
}

/** The items under their sources, with the two ways to get others. */
class ItemList {
  private readonly items: ProposedItem[] = [];
  private readonly sections = new Map<SourceName, HTMLElement>();
  private readonly stops: (() => void)[] = [];
  private readonly status: HTMLElement;
  private readonly more: ButtonComponent;
  private readonly gaps: HTMLElement;
  private readonly looking = new Latest((message) => {
    this.status.setText(message);
    this.more.setDisabled(false);
  });

  constructor(
    parent: HTMLElement,
    private readonly host: Host,
    sources: SourceName[],
    private readonly changed: () => void,
  ) {
    for (const source of sources) {
      const heading = parent.createDiv('seedbed-pull-source');
      heading.createDiv({ cls: 'seedbed-facet-heading', text: SOURCE_LABELS[source] });
      const button = addButton(heading, 'Add…', () => this.addFrom(source));
      button.buttonEl.setAttr('aria-label', `Add from ${SOURCE_LABELS[source]}`);
      this.sections.set(source, parent.createDiv());
    }
    const row = parent.createDiv('seedbed-pull-more');
    this.status = row.createDiv({ cls: 'seedbed-muted', attr: { role: 'status' } });
    this.more = addButton(row, 'Look for more', () => this.lookForMore());
    this.gaps = parent.createDiv();
  }

  get wanted(): ProposedItem[] {
    return this.items.filter((item) => item.wanted);
  }

  show({ items, gaps, unseen }: Surveyed, from: 'earlier' | 'survey'): void {
    for (const item of items.filter((each) => !this.has(each))) this.add(item, from);
    if (gaps.length > 0) addCallout(this.gaps, 'friendly', 'info', gaps.join('\n'));
    this.status.setText(unseenText(unseen));
    this.more.setDisabled(unseen?.length === 0);
    this.changed();
  }

  stop(): void {
    this.looking.stop();
    for (const stop of this.stops) stop();
  }

  private readonly has = (item: ProposedItem): boolean => this.items.some((each) => keyOf(each) === keyOf(item));

  private add(item: ProposedItem, from: Parameters<typeof addItem>[3]): void {
    this.items.push(item);
    this.stops.push(addItem(this.sections.get(item.source)!, this.host, item, from, this.changed));
  }

  private async addFrom(source: SourceName): Promise<void> {
    for (const item of await chooseToAdd(this.host, source, this.has)) this.add({ ...item, wanted: true }, 'added');
    this.changed();
  }

  private lookForMore(): void {
    this.more.setDisabled(true);
    this.status.setText('Looking…');
    this.looking.run(
      (watch) => this.host.engine.lookForMore(watch),
      (found) => {
        const count = found.items.filter((item) => !this.has(item)).length;
        this.show(found, 'survey');
        if (count > 0) this.status.setText(`Found ${count} more, unticked above. ${unseenText(found.unseen)}`);
      },
    );
  }
}

/** Lets the user keep, drop or narrow each item, and add others. */
export function confirmPull(host: Host, proposal: Proposal): Promise<Choice | null> {
  const { sources, refreshes, warnings, options, modelTerms } = proposal;
  const title = refreshes === null ? 'What should Seedbed pull?' : `Pull what is new since ${dayOf(refreshes)}?`;
  return showDialog<Choice>(host.app, { title, classes: ['seedbed-form', 'seedbed-pull'] }, ({ contentEl }, answer) => {
    let withModel = false;
    const body = contentEl.createDiv('seedbed-form-body');
    body.createEl('p', {
      cls: 'seedbed-muted',
      text: 'Your sources are only read, and you see every change before it is written.',
    });
    addWarnings(body, warnings);
    const list: ItemList = new ItemList(body, host, sources, () => {
      go.setButtonText(`Pull ${counted(list.wanted.length, 'item')}`).setDisabled(list.wanted.length === 0);
    });
    addSwitchRow(body, 'Pictures and attachments', ABOUT_FILES, options.files, (on) => (options.files = on));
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
    const go = addButton(buttons, '', () => answer({ items: list.wanted, options, withModel })).setCta();
    addButton(buttons, 'Cancel', () => answer(null));
    list.show(proposal, refreshes === null ? 'survey' : 'earlier');
    go.buttonEl.focus({ preventScroll: true });
    return () => list.stop();
  });
}
