import { TFolder, type Plugin } from 'obsidian';
import type { Recommendation } from '../features/checkup/architect/report';
import type { SeedOptions } from '../features/seed/pending';
import type { SourcePlace } from '../model/source';
import { nameOf } from '../notes/paths';
import { collisionsOf } from '../plan/collisions';
import type { Host } from './host';
import { clearTheWay } from './seed/clear-the-way';
import { offerModel } from './seed/consent';
import { addOutlineChoice } from './seed/outline-choice';
import { dividesFolder } from './seed/outline-step';
import { continueImport } from './seed/steps';
import { addButton } from './ui/controls';
import { ask, showDialog } from './ui/dialog';
import { tell } from './ui/messages';
import { withProgress } from './ui/progress';

const HOW_TO_DIVIDE = 'To divide a folder by subject, choose “Reorganise this folder” in its menu.';

const placeOf = ({ app }: Host, path: string): SourcePlace => ({
  kind: 'vault',
  path,
  name: nameOf(path) || app.vault.getName(),
});

function askHow(host: Host, { name, path }: SourcePlace): Promise<SeedOptions | null> {
  return showDialog<SeedOptions>(host.app, { title: `Find folders for “${name}”` }, ({ contentEl }, answer) => {
    const options: SeedOptions = { regroup: true };
    const text =
      'Seedbed proposes folders for the loose notes. Your own folders stay, and nothing moves until you have seen it.';
    contentEl.createEl('p', { cls: 'seedbed-text', text });
    const makePlan = (): void => answer(options);
    addOutlineChoice(contentEl, host, options, { saved: !dividesFolder(path, host.settings.current), makePlan });
    const buttons = contentEl.createDiv('modal-button-container');
    addButton(buttons, 'Make a plan', makePlan).setCta().buttonEl.focus();
    addButton(buttons, 'Cancel', () => answer(null));
  });
}

/** Proposes folders for the loose notes of a folder, or of the vault for an empty path. */
export async function reorganise(host: Host, path: string, asking = true): Promise<void> {
  const { app, engine } = host;
  const makeWay = await clearTheWay(host);
  if (!makeWay) return;
  const place = placeOf(host, path);
  await engine.reorganise(place);
  const options = asking ? await askHow(host, place) : { regroup: true };
  if (!options) return;
  const plan = await withProgress(host, { title: 'Making a plan', stages: ['reading', 'grouping'] }, (watch) =>
    engine.propose(options, watch),
  );
  if (!plan.inPlace || plan.notes.length === 0) {
    const text = [`“${place.name}” has no notes that Seedbed may move.`, ...plan.warnings].join('\n\n');
    return tell(app, 'Nothing to reorganise', text);
  }
  const wanted =
    collisionsOf(plan, plan.inPlace).some(({ action }) => action !== 'keep') ||
    (await ask(app, {
      title: 'Nothing needs to move',
      text: [
        `Seedbed finds no better place for any note in “${place.name}”.`,
        ...(plan.warnings.length > 0 ? plan.warnings : [HOW_TO_DIVIDE]),
      ].join('\n\n'),
      choices: [{ label: 'Open the plan anyway', value: true }],
      dismiss: 'Close',
    }));
  if (!wanted) return;
  await makeWay();
  const pending = await offerModel(host, { source: place, options, step: 'plan', proposed: plan, plan });
  await continueImport(host, pending, true);
}

/** Opens the plan that carries a recommendation out. Its moves count as edits, so "More folders" and "Fewer folders" keep them. */
export async function followRecommendation(host: Host, { kind, folder, moves }: Recommendation): Promise<void> {
  if (kind === 'split') return reorganise(host, folder, false);
  const makeWay = await clearTheWay(host);
  if (!makeWay) return;
  const source = placeOf(host, folder);
  const plans = await withProgress(host, { title: 'Making a plan', stages: ['reading'] }, (watch) =>
    host.engine.planMoves(source, moves, watch),
  );
  await makeWay();
  await continueImport(host, { source, options: { regroup: true }, step: 'plan', ...plans });
}

export function addFolderMenu(plugin: Plugin, host: Host): void {
  plugin.registerEvent(
    plugin.app.workspace.on('file-menu', (menu, folder) => {
      if (!(folder instanceof TFolder)) return;
      menu.addItem((item) =>
        item
          .setTitle('Reorganise this folder')
          .setIcon('folder-tree')
          .onClick(() => host.run(() => reorganise(host, folder.isRoot() ? '' : folder.path))),
      );
    }),
  );
}
