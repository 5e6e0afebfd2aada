import type { App } from 'obsidian';
import type { PendingImport } from '../../features/seed/pending';
import type { Offer } from '../../features/taxonomy/offer';
import { isCancelled } from '../../model/problem';
import { dollars } from '../../text/wording';
import type { Host } from '../host';
import { addButton } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { showFailure } from '../ui/messages';
import { withProgress } from '../ui/progress';

function askConsent(app: App, { uses, total, cautions, sample }: Offer): Promise<boolean | null> {
  return showDialog<boolean>(app, { title: 'Improve the plan with a model?' }, ({ contentEl }, answer) => {
    contentEl.createEl('p', { cls: 'seedbed-text', text: 'Your offline plan is ready. Nothing has been sent.' });
    const list = contentEl.createEl('dl', 'seedbed-uses');
    for (const { purpose, sends, cost } of uses) {
      const term = list.createEl('dt');
      term.createSpan({ text: purpose });
      term.createSpan({ text: dollars(cost) });
      list.createEl('dd', { text: sends });
    }
    contentEl.createEl('p', { cls: 'seedbed-estimate', text: total });
    contentEl.createEl('p', { cls: 'seedbed-muted', text: cautions.join(' ') });
    const details = contentEl.createEl('details', 'seedbed-sent');
    details.createEl('summary', { text: 'See a sample of the text' });
    details.createEl('pre', { text: sample, attr: { tabindex: 0 } });
    const buttons = contentEl.createDiv('modal-button-container');
    addButton(buttons, 'Use the model', () => answer(true)).setCta();
    // The Enter that made the plan must not also agree to pay.
    addButton(buttons, 'Stay offline', () => answer(false)).buttonEl.focus({ preventScroll: true });
  });
}

/** Offers the services that are set up for a plan that has just been made. Whatever happens, there is a plan. */
export async function offerModel(host: Host, pending: PendingImport): Promise<PendingImport> {
  const { app, engine, settings } = host;
  const { modelService, embeddingService } = settings.current;
  if ((modelService === 'none' && embeddingService === 'none') || pending.plan.notes.length === 0) return pending;
  await engine.savePending(pending);
  try {
    const offer = await withProgress(host, { title: 'Working out the cost', stages: ['preparing'] }, (watch) =>
      engine.offer(pending.plan, watch),
    );
    if (!offer || !(await askConsent(app, offer))) return pending;
    const stages = [embeddingService === 'none' ? 'asking' : 'embedding'] as const;
    const plan = await withProgress(host, { title: 'Improving the plan', stages: [...stages] }, (watch) =>
      engine.assist(pending.plan, watch),
    );
    const assisted = { ...pending, proposed: plan, plan, assisted: plan.assistance?.llm === 'live' ? plan : undefined };
    await engine.savePending(assisted);
    return assisted;
  } catch (error) {
    if (!isCancelled(error)) await showFailure(app, error);
    return pending;
  }
}
