import { setTooltip, type Plugin } from 'obsidian';
import { numberText } from '../../text/wording';
import { isInterrupted, recover } from '../batches/recover';
import type { Host } from '../host';
import { revealView } from '../sidebar';
import { notify } from '../ui/notices';
import { REVIEW_VIEW, ReviewView } from './view';
import type { Waiting } from './waiting';

/** More digits would cover the icon. */
const MOST_ON_BADGE = 99;

export async function openReview(host: Host): Promise<void> {
  const view = await revealView(host, REVIEW_VIEW);
  if (view instanceof ReviewView) view.panel?.toStart();
}

export function addRibbonButton(plugin: Plugin, host: Host, waiting: Waiting): void {
  // Queueing nothing reads what is stored, once no change is half way through.
  const open = (): void => void openReview(host).then(() => host.queue(() => Promise.resolve()));
  const button = plugin.addRibbonIcon('sprout', 'Seedbed', open);
  button.addClass('seedbed-ribbon');
  const badge = button.createSpan({ cls: 'seedbed-badge', attr: { 'aria-hidden': true } });
  plugin.register(
    waiting.onChange(() => {
      const count = waiting.entries.length;
      badge.setText(count > MOST_ON_BADGE ? `${MOST_ON_BADGE}+` : count > 0 ? String(count) : '');
      setTooltip(button, count > 0 ? `Seedbed: ${numberText(count)} waiting` : 'Seedbed', { placement: 'right' });
    }),
  );
}

async function recoverLatest(host: Host): Promise<void> {
  const batch = (await host.engine.history()).batches.find(isInterrupted);
  await (batch ? recover(host, batch) : openReview(host));
}

/** Half-written changes should not wait for the user to notice a badge. */
export async function announceInterrupted(host: Host): Promise<void> {
  await host.refresh();
  const batch = host.standing.batches.find(isInterrupted);
  if (batch)
    notify(`Seedbed was interrupted: ${batch.title}.`, { label: 'Review', act: () => host.run(recoverLatest) }, 0);
}
