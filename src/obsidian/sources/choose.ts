import { Platform, type App } from 'obsidian';
import { messageOf, Problem } from '../../model/problem';
import type { Source, SourcePlace } from '../../model/source';
import type { Host } from '../host';
import { addButton, addIcon } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { pick } from '../ui/prompts';
import { canReachDisk, diskSource, pickFromDisk } from './disk-source';
import { addFolderInput } from './picked-source';
import { vaultSource } from './vault-source';

export function addChoice(
  parent: HTMLElement,
  icon: string,
  name: string,
  detail: string,
  act: () => void,
): HTMLButtonElement {
  const button = parent.createEl('button', 'seedbed-choice');
  addIcon(button, icon);
  const text = button.createSpan('seedbed-row-text');
  text.createSpan({ cls: 'seedbed-choice-name', text: name });
  text.createSpan({ cls: 'seedbed-choice-detail', text: detail });
  button.addEventListener('click', act);
  return button;
}

export function chooseSource(app: App): Promise<Source | null> {
  return showDialog<Source>(app, { title: 'Seed vault from folder' }, ({ contentEl }, answer) => {
    contentEl.createEl('p', {
      cls: 'seedbed-text',
      text: 'Where are your notes? Nothing changes until you have seen it, and files outside your vault are only read.',
    });
    const choices = contentEl.createDiv('seedbed-choices');
    const fault = contentEl.createDiv({ cls: 'seedbed-fault', attr: { role: 'alert' } });
    const take = (choosing: Promise<Source | null>): void =>
      void choosing.then(
        (source) => source && answer(source),
        (error: unknown) => fault.setText(messageOf(error)),
      );

    const outside = canReachDisk()
      ? (): void => take(pickFromDisk(app))
      : addFolderInput(contentEl, (source) => (source ? answer(source) : fault.setText('That folder has no files.')));
    const [icon, name] = Platform.isMobile ? ['smartphone', 'On this device'] : ['monitor', 'On this computer'];
    addChoice(choices, icon, name, 'Old notes, documents or an export from another app', outside).focus();

    const folders = app.vault
      .getAllFolders(false)
      .map(({ path }) => path)
      .sort();
    const detail = folders.length > 0 ? 'Copy or move the notes of one folder' : 'This vault has no folders yet';
    addChoice(choices, 'folder', 'In this vault', detail, () =>
      take(
        pick(app, 'Choose a folder to import', folders, String).then((path) => (path ? vaultSource(app, path) : null)),
      ),
    ).disabled = folders.length === 0;
  });
}

function pickAgain(app: App, { name }: SourcePlace): Promise<Source | null> {
  return showDialog<Source>(app, { title: 'Choose the folder again' }, ({ contentEl }, answer) => {
    contentEl.createEl('p', {
      cls: 'seedbed-text',
      text: `Your plan is kept, but Seedbed needs your permission to read “${name}” again.`,
    });
    const fault = contentEl.createDiv({ cls: 'seedbed-fault', attr: { role: 'alert' } });
    const open = addFolderInput(contentEl, (source) => {
      if (source?.place.name === name) answer(source);
      else fault.setText(`That is a different folder. This plan is for “${name}”.`);
    });
    const buttons = contentEl.createDiv('modal-button-container');
    addButton(buttons, 'Choose folder', open).setCta().buttonEl.focus();
    addButton(buttons, 'Cancel', () => answer(null));
  });
}

/** Opens the source of an unfinished import. Null if it must be picked again and the user declines. */
export async function reopenSource(host: Host, place: SourcePlace): Promise<Source | null> {
  if (place.kind === 'vault') return vaultSource(host.app, place.path);
  if (place.kind === 'picked') {
    if (host.picked?.place.path !== place.path) host.picked = await pickAgain(host.app, place);
    return host.picked;
  }
  if (canReachDisk()) return diskSource(host.app, place.path);
  throw new Problem(`“${place.path}” is on a computer. Finish this import there, or discard it.`);
}
