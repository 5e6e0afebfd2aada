import { MOST_DETAIL } from '../../model/plan';
import { addIcon } from '../ui/controls';
import type { PlanAction } from './actions';

/** "Fewer folders" and "More folders", with a mark between them for each step. */
export function drawDetailStepper(parent: HTMLElement, detail: number, [fewer, more]: PlanAction[]): void {
  const stepper = parent.createDiv('seedbed-stepper');
  const addStep = ({ label, icon, run }: PlanAction, atEnd: boolean): void => {
    // A button that is really disabled would drop the focus just as the keyboard reaches the last step.
    const button = stepper.createEl('button', { attr: { 'aria-disabled': atEnd } });
    addIcon(button, icon);
    button.createSpan({ text: label });
    button.addEventListener('click', run);
  };
  addStep(fewer, detail <= -MOST_DETAIL);
  const marks = stepper.createDiv({
    cls: 'seedbed-steps',
    attr: { role: 'img', 'aria-label': `Step ${detail + MOST_DETAIL + 1} of ${2 * MOST_DETAIL + 1}` },
  });
  for (let step = -MOST_DETAIL; step <= MOST_DETAIL; step++)
    marks.createSpan().toggleClass('is-current', step === detail);
  addStep(more, detail >= MOST_DETAIL);
}
