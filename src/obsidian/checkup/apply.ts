import { applyPrepared } from '../batches/apply';
import { reviewChanges } from '../diff/diff-modal';
import type { Host } from '../host';
import { tell } from '../ui/messages';
import { withProgress } from '../ui/progress';

/** Takes these findings' fixes through one diff. False if the user backs out. */
export async function makeFixes(host: Host, ids: string[], stale?: string): Promise<boolean> {
  const { app, engine } = host;
  await host.settings.check();
  const summary = await withProgress(
    host,
    { title: 'Preparing the fixes', stages: ['reading', 'preparing'] },
    (watch) => engine.prepareFixes(ids, watch),
  );
  if (summary.changes.length === 0) {
    await tell(app, 'Nothing to fix', summary.warnings.join('\n\n') || 'These notes need no change any more.');
    return true;
  }
  const choice = await reviewChanges(app, {
    summary: {
      ...summary,
      warnings: [...(stale ? [`${stale} This preview is up to date.`] : []), ...summary.warnings],
    },
    editable: false,
    skippable: false,
    preview: (index) => engine.preview(index),
  });
  if (choice !== 'apply') return false;
  const changed = await applyPrepared(host, 'Fixing');
  return changed === null || makeFixes(host, ids, changed);
}
