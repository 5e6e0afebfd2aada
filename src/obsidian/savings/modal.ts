import { periodOf, type Span } from '../../features/savings/period';
import type { Report } from '../../features/savings/report';
import { applyAtOnce } from '../batches/apply';
import type { Host } from '../host';
import { openNote, saveOpenNotes } from '../open-note';
import { Latest } from '../single/latest';
import { addButton, addDropdown, addEmptyState, addIconButton } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { drawReport } from './page';

const SPANS: Record<Span, string> = { week: 'Week', month: 'Month', all: 'All time' };

/** Gives the report that the user wants saved, or their wish to edit the registry. */
function browse({ app, engine }: Host): Promise<Report | 'registry' | null> {
  return showDialog<Report | 'registry'>(
    app,
    { title: 'Time saved', classes: ['seedbed-form', 'seedbed-savings'] },
    ({ contentEl }, answer) => {
      let [span, back] = ['week' as Span, 0];
      let report: Report | null = null;
      const bar = contentEl.createDiv('seedbed-period');
      const earlier = addIconButton(bar, 'chevron-left', 'Earlier', () => show(span, back + 1));
      const later = addIconButton(bar, 'chevron-right', 'Later', () => show(span, back - 1));
      const title = bar.createDiv({ attr: { role: 'status' } });
      const dropdown = addDropdown(bar, 'Period', SPANS, span, (chosen) => show(chosen, 0));
      const page = contentEl.createDiv('seedbed-form-body');
      const buttons = contentEl.createDiv('modal-button-container');
      const save = addButton(buttons, 'Save as note', () => answer(report));
      addButton(buttons, 'Edit the assumptions', () => answer('registry'));
      const latest = new Latest((text) => {
        page.empty();
        page.setAttr('aria-busy', false);
        addEmptyState(page, { icon: 'alert-triangle', title: 'Nothing could be counted', text });
      });

      function show(nextSpan: Span, nextBack: number): void {
        [span, back] = [nextSpan, nextBack];
        const period = periodOf(span, back, Date.now());
        title.setText(period.title);
        earlier.disabled = span === 'all';
        later.disabled = back === 0;
        save.setDisabled(true);
        page.setAttr('aria-busy', true);
        latest.run(
          (watch) => engine.timeSaved(period, watch),
          (made) => {
            drawReport(page, (report = made));
            page.setAttr('aria-busy', false);
            save.setDisabled(false);
          },
        );
      }
      page.createDiv({ cls: 'seedbed-empty', text: 'Counting…' });
      show(span, back);
      dropdown.focus();
      return () => latest.stop();
    },
  );
}

export async function showTimeSaved(host: Host): Promise<void> {
  const { app, engine } = host;
  await Promise.all([host.settings.check(), saveOpenNotes(app)]);
  const chosen = await browse(host);
  await engine.closeTimeSaved();
  if (chosen === null) return;
  if (chosen !== 'registry') return applyAtOnce(host, () => engine.prepareTimeSavedNote(chosen));
  const path = await engine.registryPath();
  await (app.vault.getFileByPath(path) ? openNote(app, path, 1) : applyAtOnce(host, () => engine.prepareRegistry()));
}
