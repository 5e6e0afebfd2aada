import type { Profile } from '../../model/profile';
import { claimDevice, isThisDevice } from '../device';
import type { Host } from '../host';
import { addChoice } from '../sources/choose';
import { addButton } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { showFailure } from '../ui/messages';
import { isFull, REORGANISING, SEEDING, type Beginning } from './beginnings';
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
  const next = await showDialog<Beginning>(host.app, dialog, ({ contentEl }, answer) => {
    const body = contentEl.createDiv('seedbed-setup-body');
    body.createEl('p', { cls: 'seedbed-text', text: done });
    if (checkup) addCheckup(body.createDiv(), host, checkup);
    body.createEl('h3', { cls: 'seedbed-heading', text: 'What next?' });
    const choices = body.createDiv('seedbed-choices');
    const ways = freshVault ? [SEEDING] : isFull(host.app) ? [REORGANISING, SEEDING] : [SEEDING, REORGANISING];
    for (const way of ways) addChoice(choices, way.icon, way.label, way.detail, () => answer(way));
    // The diff's Apply has just had the focus, so a second Enter must start nothing.
    addButton(contentEl.createDiv('seedbed-setup-footer'), 'Done', () => answer(null)).buttonEl.focus();
  });
  await next?.run(host);
}
