import type { Keeper } from '../plan/surroundings';
import { addCheckbox } from '../ui/controls';
import { showFailure } from '../ui/messages';
import type { OpenImport } from './open-import';

/** The choices of how notes are written. They are settings, so they are remembered. */
export function mannerOf({ host: { app, settings }, pending }: OpenImport): Keeper['manner'] {
  if (pending.source.kind === 'garden') return undefined;
  return (parent) => {
    const row = parent.createDiv('seedbed-plan-manner');
    const add = (key: 'leaveNotesAsTheyAre' | 'indexNotes', name: string, meaning: string): void => {
      const choose = (on: boolean): Promise<void> =>
        settings.change({ [key]: on }).catch((error: unknown) => showFailure(app, error));
      addCheckbox(row, name, settings.current[key] === true, choose).createDiv({ cls: 'seedbed-muted', text: meaning });
    };
    if (!pending.plan.inPlace) add('leaveNotesAsTheyAre', 'Leave my notes as they are', 'No properties are added.');
    add('indexNotes', 'Write index notes', 'One for each folder, and a home note.');
  };
}
