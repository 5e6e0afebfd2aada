import { ProgressBarComponent, type App, type Notice } from 'obsidian';
import type { Progress, Stage } from '../../model/job';
import type { Watch } from '../../worker/engine';
import { numberText } from '../../text/wording';
import { addButton, addIcon, idOf } from './controls';
import { showDialog } from './dialog';
import { notify } from './notices';

export const STAGE_NAMES: Record<Stage, string> = {
  surveying: 'Looking at what is there',
  pulling: 'Fetching',
  finding: 'Finding files',
  reading: 'Reading notes',
  indexing: 'Building the search index',
  cataloguing: 'Cataloguing',
  embedding: 'Getting embeddings',
  recognising: 'Recognising text',
  grouping: 'Grouping by subject',
  asking: 'Asking the model',
  preparing: 'Working out the changes',
  staging: 'Getting files ready',
  writing: 'Writing to your vault',
  undoing: 'Putting things back',
};

/** Work that ends sooner shows no modal, which would only flash. */
const QUIET_MS = 150;

function drawStages(el: HTMLElement, stages: Stage[], { stage, done, total }: Progress): void {
  el.empty();
  const current = stages.indexOf(stage);
  stages.forEach((each, index) => {
    const state = index < current ? 'done' : index === current ? 'current' : 'later';
    const row = el.createDiv({ cls: ['seedbed-stage', `is-${state}`] });
    addIcon(row, { done: 'check', current: 'circle-dot', later: 'circle' }[state]);
    row.createSpan({ text: STAGE_NAMES[each] });
    // Grouping counts steps, which mean nothing to the user.
    if (state !== 'current' || done === 0 || stage === 'grouping') return;
    const text = total > 0 ? `${numberText(done)} of ${numberText(total)}` : numberText(done);
    row.createSpan({ cls: 'seedbed-count', text });
  });
}

/** Shows long work stage by stage. Only Cancel stops it: closing the modal leaves it running behind a notice. */
export async function withProgress<Result>(
  host: { app: App; signal: AbortSignal },
  { title, stages: expected }: { title: string; stages: Stage[] },
  work: (watch: Watch) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const stages = [...expected];
  let latest: Progress = { stage: stages[0], done: 0, total: 0 };
  let said = '';
  let running = true;
  let dismissed = false;
  let view: { draw(): void; close(): void } | undefined;
  let notice: Notice | undefined;

  const announce = (): void => {
    notice?.hide();
    if (running && !controller.signal.aborted)
      notice = notify(`${title}… ${said}`.trim(), { label: 'Cancel', act: cancel }, 0);
  };
  const show = async (): Promise<void> => {
    await showDialog(host.app, { title, classes: ['seedbed-progress'] }, ({ contentEl, titleEl }, answer) => {
      const list = contentEl.createDiv();
      const track = contentEl.createDiv({ attr: { role: 'progressbar', 'aria-labelledby': idOf(titleEl) } });
      const bar = new ProgressBarComponent(track);
      const status = contentEl.createDiv({ cls: 'seedbed-said', attr: { role: 'status' } });
      const button = addButton(contentEl.createDiv('modal-button-container'), 'Cancel', () => {
        cancel();
        button.setButtonText('Cancelling…').setDisabled(true);
      });
      const draw = (): void => {
        const share = latest.total > 0 ? latest.done / latest.total : 0;
        const percent = Math.round((100 * (stages.indexOf(latest.stage) + share)) / stages.length);
        drawStages(list, stages, latest);
        bar.setValue(percent);
        // Setting the same text again would make a screen reader repeat it.
        if (status.textContent !== said) status.setText(said);
        track.setAttrs({ 'aria-valuenow': percent, 'aria-valuetext': STAGE_NAMES[latest.stage] });
      };
      view = { draw, close: () => answer(null) };
      draw();
      button.buttonEl.focus();
    });
    view = undefined;
    dismissed = true;
    announce();
  };
  const onProgress = (progress: Progress): void => {
    if (progress.notice) {
      said = progress.notice;
      if (dismissed) announce();
    } else {
      if (!stages.includes(progress.stage)) stages.splice(stages.indexOf(latest.stage) + 1, 0, progress.stage);
      latest = progress;
    }
    view?.draw();
  };

  const timer = window.setTimeout(() => void show(), QUIET_MS);
  host.signal.addEventListener('abort', cancel);
  if (host.signal.aborted) cancel();
  try {
    return await work({ onProgress, signal: controller.signal });
  } finally {
    running = false;
    window.clearTimeout(timer);
    host.signal.removeEventListener('abort', cancel);
    view?.close();
    notice?.hide();
  }
}
