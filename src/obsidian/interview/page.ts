import type { SectionId } from '../../model/profile';
import type { Watch } from '../../worker/engine';
import type { InterviewSession } from './session';

/** The window, as each of its pages sees it. */
export interface Frame {
  session: InterviewSession;
  body: HTMLElement;
  /** Null is the overview. */
  goTo(id: SectionId | null, how?: { redo?: boolean; warning?: string }): void;
  /** Draws this section again, as whichever page it now is. */
  redraw(warning?: string): void;
  /** Saves this section and goes on. */
  finish(): void;
  setUp(): void;
  /** Holds the page still while work runs, and shows its failure. With `says`, it can be cancelled. */
  wait(work: (watch: Watch) => Promise<void>, says?: string): void;
}

export interface PageButton {
  label: string;
  act: () => void;
}

/** What a page asks of the window. */
export interface Page {
  /** Mod+Enter does this, and so does Enter in a one-line field. */
  main: PageButton;
  others?: PageButton[];
  /** Takes the focus where there is a keyboard. */
  first?: HTMLElement | null;
  cleanUp?: () => void;
}

export function addHeading(parent: HTMLElement, title: string, lead: string, aside?: PageButton): void {
  const row = parent.createDiv('seedbed-title-row');
  row.createEl('h2', { cls: 'seedbed-heading', text: title, attr: { tabindex: -1 } });
  if (aside) addLink(row, aside);
  parent.createEl('p', { cls: ['seedbed-muted', 'seedbed-lead'], text: lead });
}

export function addLink(parent: HTMLElement, { label, act }: PageButton): HTMLElement {
  const button = parent.createEl('button', { cls: 'seedbed-link', text: label });
  button.addEventListener('click', act);
  return button;
}

export function addFold(parent: HTMLElement, text: string, open: boolean): HTMLDetailsElement {
  const details = parent.createEl('details', 'seedbed-more');
  details.createEl('summary', { text });
  details.open = open;
  return details;
}
