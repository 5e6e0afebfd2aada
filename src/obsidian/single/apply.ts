import type { ChangeSummary } from '../../model/change-set';
import type { Watch } from '../../worker/engine';
import { recoverFailed, showApplied } from '../batches/recover';
import { reviewChanges } from '../diff/diff-modal';
import type { Host } from '../host';
import { openNote } from '../open-note';
import { notify } from '../ui/notices';
import { withProgress } from '../ui/progress';

/** A note and its original, which the user has just seen in the form. */
const FEW_FILES = 2;

/** Prepares and applies a small import. After a form, a few new files need no diff. False to edit again. */
export async function prepareAndApply(
  host: Host,
  prepare: (watch: Watch) => Promise<ChangeSummary>,
  hasForm = true,
): Promise<boolean> {
  const { app, engine } = host;
  const summary = await withProgress(host, { title: 'Preparing', stages: ['preparing'] }, prepare);
  if (summary.changes.length === 0) {
    notify('That is in your vault already, so nothing was written.');
    if (summary.report) void openNote(app, summary.report);
    return true;
  }
  if (!hasForm || summary.changes.length > FEW_FILES || summary.changes.some(({ kind }) => kind !== 'create')) {
    const choice = await reviewChanges(app, {
      summary,
      editable: hasForm,
      skippable: false,
      preview: (index) => engine.preview(index),
    });
    if (choice !== 'apply') return choice !== 'edit';
  }
  const outcome = await withProgress(host, { title: 'Importing', stages: ['staging', 'writing'] }, (watch) =>
    engine.apply(watch),
  );
  if (outcome.kind === 'stale') return prepareAndApply(host, prepare, hasForm);
  if (outcome.kind === 'applied') await showApplied(host, outcome);
  else await recoverFailed(host, outcome);
  return true;
}
