import { counted } from '../../text/wording';
import { addButton, addIcon, addIconButton } from '../ui/controls';
import type { PlanAction, PlanActions } from './actions';
import type { Offers } from './offers';
import type { NoteReader } from './surroundings';

const TITLES_SHOWN = 4;

/** The offer in one line. It lies under the panes, where its coming and going moves no row from under the pointer. */
export class OfferBar {
  actions: PlanAction[] = [];
  /** The last drawing took away the button that had the focus. */
  lostFocus = false;
  private readonly el: HTMLElement;
  private drawn = '';

  constructor(
    below: HTMLElement,
    private readonly offers: Offers,
    private readonly all: PlanActions,
    private readonly reader: NoteReader,
    private readonly show: () => void,
  ) {
    this.el = createDiv({ cls: 'seedbed-offer', attr: { 'aria-live': 'polite' } });
    below.before(this.el);
  }

  get offered(): boolean {
    return this.actions.length > 0;
  }

  /** `ticked` is given while the offer's notes are on show. */
  draw(ticked: string[] | null): void {
    const { el, offers, all } = this;
    const offer = offers.current;
    const label = ticked
      ? `Move ${counted(ticked.length, 'note')}`
      : offer?.notes.length === 1
        ? 'Move it'
        : 'Move them';
    const view = all.action('View', 'eye', ['v'], this.show);
    const accept = all.action(label, 'check', ['a'], () => offers.accept(ticked ?? undefined));
    const decline = all.action('No, leave them', 'x', ['x'], () => offers.decline());
    this.actions = !offer ? [] : ticked ? [accept, decline] : [view, accept, decline];
    const titles = offer?.notes
      .slice(0, TITLES_SHOWN)
      .map(({ path, title }) => this.reader.headings.get(path) ?? title);
    // Drawing it again unchanged would make a screen reader repeat it.
    const drawn = JSON.stringify(offer && [offer.title, offer.group.folder, titles, ticked]);
    this.lostFocus = drawn !== this.drawn && el.contains(el.ownerDocument.activeElement);
    if (drawn === this.drawn) return;
    this.drawn = drawn;
    el.empty();
    if (!offer) return;
    addIcon(el, 'sparkles');
    const text = el.createDiv('seedbed-row-text');
    text.createDiv({ cls: ['seedbed-row-name', 'seedbed-offer-title'], text: offer.title });
    text.createDiv({
      cls: 'seedbed-row-detail',
      text: ticked ? `They would go to ${offer.group.folder}.` : titles?.join(' · '),
    });
    const buttons = el.createDiv('seedbed-buttons');
    if (!ticked) addButton(buttons, view.label, view.run);
    addButton(buttons, accept.label, accept.run).setCta();
    addIconButton(buttons, decline.icon, decline.label, decline.run);
  }
}
