import type { Profile } from '../../model/profile';
import { claimDevice, isThisDevice } from '../device';
import type { Host } from '../host';
import { reorganise } from '../reorganise';
import { seedFromFolder } from '../seed/start';
import { addChoice } from '../sources/choose';
import { addButton } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { showFailure } from '../ui/messages';
import { scheduleInWords } from './setup-words';
import { addSwitchRow } from '../ui/switch';

const CHECKUPS = { librarian: 'Check my notes', architect: 'Check my vault’s shape' };

function addCheckup(parent: HTMLElement, host: Host, job: keyof typeof CHECKUPS): void {
  const { app, settings } = host;
  const key = `${job}Timer` as const;
  const { device } = settings.current;
  const where = device && !isThisDevice(host) ? `on your ${device.name}` : 'here';
  const when = `${scheduleInWords(job, settings.current)}, or when Obsidian next opens ${where}. It changes no note.`;
  const set = async (on: boolean): Promise<void> => {
    await settings.change({ [key]: on });
    if (on) await claimDevice(host);
    settings.onReshaped();
  };
  addSwitchRow(parent, CHECKUPS[job], when, settings.current[key], (on) => {
    set(on).catch((error: unknown) => showFailure(app, error));
  });
}

/** Offers the chosen check-up, and then a way to get notes into their folders. */
export async function closeSetUp(host: Host, { checkup, freshVault }: Profile, done: string): Promise<void> {
  const dialog = { title: 'Your vault is set up', classes: ['seedbed-setup'] };
  const next = await showDialog<'seed' | 'reorganise'>(host.app, dialog, ({ contentEl }, answer) => {
    const body = contentEl.createDiv('seedbed-setup-body');
    body.createEl('p', { cls: 'seedbed-text', text: done });
    if (checkup) addCheckup(body.createDiv(), host, checkup);
    body.createEl('h3', { cls: 'seedbed-heading', text: 'What next?' });
    const choices = body.createDiv('seedbed-choices');
    addChoice(choices, 'sprout', 'Seed vault from folder', 'Bring in old notes, documents or an export', () =>
      answer('seed'),
    );
    if (!freshVault)
      addChoice(choices, 'folder-tree', 'Reorganise this vault', 'See a plan for your loose notes', () =>
        answer('reorganise'),
      );
    // The diff's Apply has just had the focus, so a second Enter must start nothing.
    addButton(contentEl.createDiv('seedbed-setup-footer'), 'Done', () => answer(null)).buttonEl.focus();
  });
  if (next === 'seed') await seedFromFolder(host);
  if (next === 'reorganise') await reorganise(host, '');
}
