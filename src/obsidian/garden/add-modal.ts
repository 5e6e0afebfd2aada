import { debounce } from 'obsidian';
import { keyOf, type ProposedItem } from '../../features/garden/item';
import { SOURCE_LABELS, type SourceName } from '../../model/garden-settings';
import { counted } from '../../text/wording';
import type { Host } from '../host';
import { Latest } from '../single/latest';
import { addButton, addCheckbox, addSearchField } from '../ui/controls';
import { showDialog } from '../ui/dialog';

const WORDS: Record<SourceName, { prompt: string; none: string }> = {
  notion: {
    prompt: 'A page or a database, by title or address',
    none: 'In Notion, share it with your connection first.',
  },
  drive: { prompt: 'A folder, by name or address', none: 'Drive matches the start of a word.' },
  gmail: { prompt: 'A label, or a search such as from:ana has:attachment', none: '' },
  slack: { prompt: 'A channel or a person', none: 'A private channel needs the scope groups:read.' },
};
const MOST_SHOWN = 100;
/** Each search is a request to the service. */
const SETTLE_MS = 300;

/** Lets the user search or browse one source, and gives what they tick. What `isListed` is in the pull's list already. */
export async function chooseToAdd(
  host: Host,
  source: SourceName,
  isListed: (item: ProposedItem) => boolean,
): Promise<ProposedItem[]> {
  const about = { title: `Add from ${SOURCE_LABELS[source]}`, classes: ['seedbed-pull-add'] };
  const chosen = await showDialog<ProposedItem[]>(host.app, about, ({ contentEl }, answer) => {
    const ticked = new Map<string, ProposedItem>();
    const soon = debounce(() => find(), SETTLE_MS, true);
    const field = addSearchField(contentEl, WORDS[source].prompt, () => soon());
    const list = contentEl.createDiv('seedbed-boxes');
    const status = contentEl.createDiv({ cls: 'seedbed-muted', attr: { role: 'status' } });
    const latest = new Latest((message) => status.setText(message));
    const buttons = contentEl.createDiv('modal-button-container');
    const add = addButton(buttons, 'Add', () => answer([...ticked.values()]))
      .setCta()
      .setDisabled(true);
    addButton(buttons, 'Cancel', () => answer(null));

    function addRow(item: ProposedItem): void {
      const text = addCheckbox(list, item.label, ticked.has(keyOf(item)), (on) => {
        if (on) ticked.set(keyOf(item), item);
        else ticked.delete(keyOf(item));
        add
          .setButtonText(ticked.size > 0 ? `Add ${counted(ticked.size, 'item')}` : 'Add')
          .setDisabled(ticked.size === 0);
      });
      if (!isListed(item)) return;
      text.createDiv({ cls: 'seedbed-row-detail', text: 'In the list already' });
      text.parentElement?.querySelector('input')?.setAttr('disabled', '');
    }

    function find(): void {
      status.setText('Looking…');
      latest.run(
        (watch) => host.engine.findToPull(source, field.value, watch),
        ({ items, more }) => {
          list.empty();
          items.slice(0, MOST_SHOWN).forEach(addRow);
          const whole = items[0]?.about === 'tree' ? 'Each comes with all that is under it.' : '';
          const further = more || items.length > MOST_SHOWN ? 'There are more. Type a name to find them.' : '';
          status.setText(items.length > 0 ? `${whole} ${further}`.trim() : `Nothing was found. ${WORDS[source].none}`);
        },
      );
    }

    find();
    field.focus();
    return () => {
      soon.cancel();
      latest.stop();
    };
  });
  return chosen ?? [];
}
