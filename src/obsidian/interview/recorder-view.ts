import { addButton, addIcon } from '../ui/controls';

const ICONS = { Record: 'mic', Stop: 'square', Cancel: 'x', 'Try again': 'rotate-cw' };

/** What the recorder offers at one moment. */
export interface Step {
  button: keyof typeof ICONS;
  act: () => void;
  discards?: boolean;
  status?: string;
  fault?: string;
}

const clock = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;

/** One button serves every step, so that it keeps the focus from Record to the end. */
export class RecorderView {
  private readonly el: HTMLElement;
  private readonly button: HTMLElement;
  private readonly discard: HTMLElement;
  private readonly time: HTMLElement;
  private readonly meter: HTMLElement;
  private readonly status: HTMLElement;
  private step?: Step;

  constructor(parentEl: HTMLElement, destination: string, onDiscard: () => void) {
    this.el = parentEl.createDiv('seedbed-recorder');
    const row = this.el.createDiv('seedbed-recorder-row');
    this.button = addButton(row, '', () => this.step?.act()).setClass('seedbed-recorder-button').buttonEl;
    this.time = row.createSpan({ cls: 'seedbed-recorder-time', attr: { role: 'timer' } });
    this.meter = row.createDiv({ cls: 'seedbed-recorder-meter', attr: { 'aria-hidden': true } });
    this.discard = addButton(row, 'Discard', () => {
      onDiscard();
      this.button.focus();
    }).buttonEl;
    row.createSpan({ cls: ['seedbed-recorder-destination', 'seedbed-muted'], text: destination });
    this.status = this.el.createDiv({ cls: 'seedbed-recorder-status', attr: { role: 'status' } });
  }

  show(step: Step): void {
    this.step = step;
    this.el.toggleClass('is-recording', step.button === 'Stop');
    this.button.empty();
    addIcon(this.button, ICONS[step.button]);
    this.button.appendText(step.button);
    this.discard.toggle(step.discards === true);
    this.say(step.fault ?? step.status ?? '');
    this.status.toggleClass('is-failed', step.fault !== undefined);
  }

  say(text: string): void {
    this.status.setText(text);
  }

  showSound(seconds: number, limit: number, level: number): void {
    this.time.setText(`${clock(seconds)} / ${clock(limit)}`);
    this.meter.setCssProps({ '--seedbed-level': level.toFixed(2) });
  }

  remove(): void {
    this.el.remove();
  }
}
