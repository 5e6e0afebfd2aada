import type { Host } from '../host';
import { addButton } from '../ui/controls';
import { showScout } from './modal';

/** Shows a report's `seedbed-scout` block as a button for each kind of file that could not be read. */
export function drawScoutBlock(host: Host, text: string, el: HTMLElement): void {
  const extensions = text.match(/\.[\p{L}\p{N}]{1,12}(?=,|\s*$)/gu) ?? [];
  if (!host.settings.current.scoutOn || extensions.length === 0) return;
  const block = el.createDiv('seedbed-undo');
  block.createSpan({ text: 'Look for a tool that reads' });
  for (const extension of extensions)
    addButton(block, extension, () => host.run(() => showScout(host, `Convert ${extension.slice(1)} to Markdown`)));
}
