import { MarkdownRenderChild, type MarkdownPostProcessorContext } from 'obsidian';
import type { Host } from '../host';
import { addButton } from '../ui/controls';
import { confirmUndo } from './undo';

const COMMAND = 'Seedbed: Undo last change';

/** Shows a report's `seedbed-undo` block as a button for the batch that wrote the report. */
export async function drawUndoBlock(host: Host, el: HTMLElement, context: MarkdownPostProcessorContext): Promise<void> {
  const block = el.createDiv('seedbed-undo');
  const draw = (): void => {
    const batch = host.standing.batches.find(({ report }) => report === context.sourcePath);
    block.empty();
    if (!batch) {
      block.setText(
        `No import on this device matches this report, which may have been renamed. To undo the latest import, run “${COMMAND}” on the device that made it.`,
      );
    } else if (batch.state === 'undone') {
      block.setText('This import has been undone.');
    } else if (batch.pruned) {
      block.setText('This import can no longer be undone, because its backups were deleted.');
    } else {
      addButton(block, 'Undo this import', () => host.run(() => confirmUndo(host, batch)));
      block.createSpan({ text: 'Notes that you have edited since are kept.' });
    }
  };
  const child = new MarkdownRenderChild(el);
  child.register(host.onRefresh(draw));
  context.addChild(child);
  await host.refresh();
  draw();
}
