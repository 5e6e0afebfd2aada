import { Setting } from 'obsidian';
import type { SeedOptions } from '../../features/seed/pending';
import type { Host } from '../host';
import { showFailure } from '../ui/messages';
import { askOutline } from './outline-modal';

/**
 * The rows by which the user says which folders they want, before a plan is made. They set `chosen.outline`, and an
 * outline that is written goes straight on to the plan. `saved` says whether the saved outline would be followed.
 */
export function addOutlineChoice(
  parent: HTMLElement,
  host: Host,
  chosen: Pick<SeedOptions, 'outline'>,
  { saved, makePlan }: { saved: boolean; makePlan: () => void },
): void {
  const note = saved ? host.settings.current.outlineNote : '';
  if (note) {
    new Setting(parent)
      .setName('Follow your outline')
      .setDesc(`File the notes in the folders that “${note}” lists.`)
      .addToggle((toggle) => toggle.setValue(true).onChange((follow) => (chosen.outline = follow ? undefined : null)));
  }
  const write = async (): Promise<void> => {
    const outline = await askOutline(host, note && chosen.outline !== null ? await host.engine.savedOutline() : null);
    if (!outline) return;
    chosen.outline = outline;
    makePlan();
  };
  new Setting(parent)
    .setName('Know which folders you want?')
    .setDesc('Type them, or start from a note, this vault or a common scheme.')
    .addButton((button) =>
      button
        .setButtonText('Choose folders')
        .onClick(() => void write().catch((error: unknown) => showFailure(host.app, error))),
    );
}
