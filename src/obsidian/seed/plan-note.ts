import type { App } from 'obsidian';
import type { Mistake } from '../../model/outline';
import { counted } from '../../text/wording';
import { closeNote, openNote, saveNote } from '../open-note';
import { addButton } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { notify } from '../ui/notices';
import { drawMistakes } from './mistakes';
import type { OpenImport } from './open-import';

async function editNote(app: App, path: string, line: number, comeBack: () => void): Promise<void> {
  await openNote(app, path, line);
  notify('Edit the plan in this note, then come back.', { label: 'Back to the plan', act: comeBack }, 0);
}

export async function startNote(open: OpenImport, comeBack: () => void): Promise<void> {
  const planNote = await open.host.engine.writePlanNote(open.pending.plan);
  await open.save({ step: 'note', planNote });
  await editNote(open.host.app, planNote, 1, comeBack);
}

/** Gives the line that the user wants to go to, or `discard`. */
function showMistakes(app: App, mistakes: Mistake[]): Promise<number | 'discard' | null> {
  const title = `The plan note has ${counted(mistakes.length, 'mistake')}`;
  return showDialog<number | 'discard'>(app, { title }, ({ contentEl }, answer) => {
    contentEl.createEl('p', {
      cls: 'seedbed-text',
      text: 'Nothing has been written. Choose a mistake to go to its line.',
    });
    drawMistakes(contentEl, mistakes, answer);
    const buttons = contentEl.createDiv('modal-button-container');
    addButton(buttons, 'Fix the note', () => answer(mistakes[0].line))
      .setCta()
      .buttonEl.focus();
    addButton(buttons, 'Discard the note', () => answer('discard')).setDestructive();
  });
}

/** Takes the user's edits from the plan note. While it has mistakes, the plan stays as it was. */
export async function readBackNote(open: OpenImport, comeBack: () => void): Promise<'plan' | null> {
  const { app, engine } = open.host;
  const { planNote: path, plan: written } = open.pending;
  if (path === undefined) return 'plan';
  await saveNote(app, path);
  const reading = await engine.readPlanNote(path, written);
  if (reading?.kind === 'mistakes') {
    const choice = await showMistakes(app, reading.mistakes);
    if (typeof choice === 'number') await editNote(app, path, choice, comeBack);
    if (choice !== 'discard') return null;
  }
  await open.save({ step: 'plan', planNote: undefined, plan: reading?.kind === 'plan' ? reading.plan : written });
  closeNote(app, path);
  if (reading) await engine.removePlanNote(path);
  else notify(`“${path}” was moved or deleted, so the plan is as you left it.`);
  return 'plan';
}
