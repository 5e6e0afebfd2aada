import { addIconButton } from './controls';

/** The frame of the two big modals. Where there is room for only one pane, `turnTo` chooses which. */
export interface Panes {
  top: HTMLElement;
  side: HTMLElement;
  main: HTMLElement;
  hints: HTMLElement;
  footer: HTMLElement;
  turnTo(pane: 'side' | 'main'): void;
}

export function addPanes(parent: HTMLElement, sideName: string): Panes {
  const top = parent.createDiv('seedbed-top');
  const body = parent.createDiv('seedbed-panes');
  const side = body.createDiv('seedbed-side');
  const main = body.createDiv('seedbed-main');
  const turnTo = (pane: 'side' | 'main'): void => parent.toggleClass('is-on-main', pane === 'main');
  const back = addIconButton(main, 'chevron-left', `Back to ${sideName.toLowerCase()}`, () => {
    turnTo('side');
    side.querySelector<HTMLElement>('.seedbed-list')?.focus();
  });
  back.addClass('seedbed-back');
  back.createSpan({ text: sideName });
  const hints = parent.createDiv('seedbed-hints');
  return { top, side, main, hints, footer: parent.createDiv('seedbed-footer'), turnTo };
}
