import { setTooltip, type Plugin } from 'obsidian';
import { belongsTo } from '../../features/seed/pending';
import { isInterrupted, recover } from '../batches/recover';
import { loadWaiting } from '../batches/waiting';
import type { Host, Standing } from '../host';
import { continueImport } from '../seed/steps';
import { seedFromFolder } from '../seed/start';
import { addButton, addEmptyState, addWarnings } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { notify } from '../ui/notices';

function countWaiting({ pending, batches, damaged }: Standing): number {
  const interrupted = batches.filter(isInterrupted);
  const unfinished = pending && !interrupted.some((batch) => belongsTo(batch, pending));
  return interrupted.length + (unfinished || damaged ? 1 : 0);
}

export function addRibbonButton(plugin: Plugin, host: Host): void {
  const button = plugin.addRibbonIcon('sprout', 'Seedbed', () => host.run(review));
  button.addClass('seedbed-ribbon');
  const badge = button.createSpan({ cls: 'seedbed-badge', attr: { 'aria-hidden': true } });
  plugin.register(
    host.onRefresh(() => {
      const count = countWaiting(host.standing);
      badge.setText(count > 0 ? String(count) : '');
      setTooltip(button, count > 0 ? `Seedbed: ${count} waiting` : 'Seedbed', { placement: 'right' });
    }),
  );
}

/** Half-written changes should not wait for the user to notice a badge. */
export async function announceInterrupted(host: Host): Promise<void> {
  await host.refresh();
  const batch = host.standing.batches.find(isInterrupted);
  if (batch) notify(`Seedbed was interrupted: ${batch.title}.`, { label: 'Review', act: () => host.run(review) }, 0);
}

/** Brings back what waits, the most urgent first. */
export async function review(host: Host): Promise<void> {
  const { batches, unreadable } = await host.engine.history();
  const batch = batches.find(isInterrupted);
  if (batch) return recover(host, batch);
  const pending = await loadWaiting(host);
  if (pending) return continueImport(host, pending);

  const seed = await showDialog<true>(host.app, { title: 'Seedbed' }, ({ contentEl }, answer) => {
    addWarnings(
      contentEl,
      unreadable.map(({ message }) => message),
    );
    const empty = addEmptyState(contentEl, {
      icon: 'sprout',
      title: 'Nothing is waiting',
      text: 'Have a heap of notes somewhere? Seedbed proposes folders for them, and you see everything before it is written.',
    });
    addButton(empty, 'Seed vault from folder', () => answer(true))
      .setCta()
      .buttonEl.focus();
  });
  if (seed) await seedFromFolder(host);
}
