import { Platform, type App, type TFile } from 'obsidian';
import { addButton } from '../ui/controls';
import { pick } from '../ui/prompts';

async function fromVault(app: App, extensions: string[]): Promise<File | null> {
  const fits = (file: TFile): boolean => extensions.includes(file.extension.toLowerCase());
  const files = app.vault
    .getFiles()
    .filter(fits)
    .sort((a, b) => b.stat.mtime - a.stat.mtime);
  const file = await pick(app, 'Choose a file', files, ({ path }) => path);
  return file && new File([await app.vault.readBinary(file)], file.name, { lastModified: file.stat.mtime });
}

/** Two buttons: a file from the device, or one of these kinds from the vault. */
export function addFileButtons(
  app: App,
  parent: HTMLElement,
  extensions: string[],
  onPick: (file: File) => void,
): HTMLElement {
  // iOS ignores an input that is not in the page.
  const input = parent.createEl('input', { type: 'file', cls: 'seedbed-file-input' });
  input.addEventListener('change', () => {
    const file = input.files?.[0];
    input.value = '';
    if (file) onPick(file);
  });
  const { buttonEl } = addButton(parent, Platform.isMobile ? 'From this device' : 'From this computer', () =>
    input.click(),
  );
  addButton(parent, 'From this vault', () => fromVault(app, extensions).then((file) => file && onPick(file)));
  return buttonEl;
}

export function acceptDrops(el: HTMLElement, onPick: (file: File) => void): void {
  el.addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  el.addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    onPick(file);
  });
}
