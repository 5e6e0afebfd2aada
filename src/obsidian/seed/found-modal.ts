import { Platform, Setting } from 'obsidian';
import type { SeedOptions } from '../../features/seed/pending';
import type { Found } from '../../features/seed/survey';
import type { SourcePlace } from '../../model/source';
import { counted, sizeInWords } from '../../text/wording';
import type { Host } from '../host';
import { addButton, addFigures } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { addSwitchRow } from '../ui/switch';
import { addOutlineChoice } from './outline-choice';

interface Chosen extends Pick<SeedOptions, 'outline' | 'recognise'> {
  regroup: boolean;
  trusted: boolean;
  move: boolean;
}

/** Shows what a folder holds, and asks how to read it. */
export function confirmFound(host: Host, place: SourcePlace, found: Found, trusted: boolean): Promise<Chosen | null> {
  return showDialog<Chosen>(host.app, { title: `Found in “${place.name}”` }, ({ contentEl }, answer) => {
    const chosen: Chosen = { regroup: false, trusted, move: false };
    const where = found.subFolders > 0 ? `, in ${counted(found.subFolders, 'sub-folder')}` : '';
    addFigures(contentEl, [
      { label: found.notes === 1 ? 'Note' : 'Notes', count: found.notes },
      { label: found.attachments === 1 ? 'Attachment' : 'Attachments', count: found.attachments },
      { label: 'Ignored', count: found.ignored },
    ]);
    contentEl.createEl('p', { cls: 'seedbed-muted', text: `${sizeInWords(found.bytes)} in all${where}.` });
    if (place.kind === 'vault') {
      new Setting(contentEl)
        .setName('Copy or move')
        .setDesc('A copy leaves this folder as it is. A move takes the files out of it, and your links follow them.')
        .addDropdown((dropdown) => {
          dropdown.addOptions({ copy: 'Copy', move: 'Move' }).onChange((value) => (chosen.move = value === 'move'));
          dropdown.selectEl.setAttr('aria-label', 'Copy or move');
        });
    }
    if (found.subFolders > 0) {
      new Setting(contentEl)
        .setName('Regroup notes that are already in sub-folders')
        .setDesc('When this is off, sub-folders that make sense stay together.')
        .addToggle((toggle) => toggle.onChange((value) => (chosen.regroup = value)));
    }
    new Setting(contentEl)
      .setName('Trust scripts in this folder')
      .setDesc('Lets other plugins run the scripts in these notes. Leave it off unless you wrote them.')
      .addToggle((toggle) => toggle.setValue(trusted).onChange((value) => (chosen.trusted = value)));
    if (Platform.isDesktopApp && found.mayHaveScans) {
      const about =
        'For scanned PDFs and photos of pages. It needs Tesseract on this computer, and takes seconds a page.';
      addSwitchRow(contentEl, 'Recognise text in scans', about, false, (value) => (chosen.recognise = value));
    }
    addOutlineChoice(contentEl, host, chosen, { saved: true, makePlan: () => answer(chosen) });
    const buttons = contentEl.createDiv('modal-button-container');
    addButton(buttons, 'Make a plan', () => answer(chosen))
      .setCta()
      .buttonEl.focus();
    addButton(buttons, 'Cancel', () => answer(null));
  });
}
