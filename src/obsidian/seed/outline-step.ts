import type { OutlineText } from '../../model/outline';
import type { Plan, Roots } from '../../model/plan';
import type { Settings } from '../../model/settings';
import { isWithin } from '../../notes/paths';
import { withPlacedKept } from '../../plan/outline/placed';
import { outlineOfPlan, outlineToRefile } from '../../plan/outline/write';
import type { Keeper } from '../plan/surroundings';
import { ask } from '../ui/dialog';
import { withProgress } from '../ui/progress';
import { keepOutline } from './keep-outline';
import type { OpenImport } from './open-import';
import { askOutline } from './outline-modal';

/** A folder that is divided has its own root, and is not filed by the saved outline. */
export const dividesFolder = (folder: string, { inboxFolder }: Settings): boolean =>
  folder !== '' && !isWithin(folder, inboxFolder);

const isDivision = ({ host, pending }: OpenImport): boolean =>
  dividesFolder(pending.plan.inPlace?.folder ?? '', host.settings.current);

/** The outline that the plan was made by. */
async function guideOf(open: OpenImport): Promise<OutlineText | null> {
  const { outline } = open.pending.options;
  return outline !== undefined || isDivision(open) ? (outline ?? null) : open.host.engine.savedOutline();
}

/** Makes the plan again by an outline. What the user has placed stays, where the outline has that folder. */
export async function planByOutline(open: OpenImport): Promise<void> {
  const { host, pending } = open;
  await open.connect();
  const outline = await askOutline(host, await guideOf(open), { 'This plan': outlineToRefile(pending.plan) });
  if (!outline) return;
  const options = { ...pending.options, outline };
  const made = await withProgress(host, { title: 'Making a plan', stages: ['reading', 'grouping'] }, (watch) =>
    host.engine.propose(options, watch),
  );
  // One run has one cap, however often its plan is made.
  const { generatedAt, assistance } = pending.plan;
  const proposed = {
    ...made,
    generatedAt,
    assistance: assistance && { ...assistance, llm: 'offline', embeddings: 'offline', passes: 1, placed: 0 },
  };
  await open.replan({ options, proposed, plan: withPlacedKept(proposed, pending), assisted: undefined });
}

async function saveAsOutline(open: OpenImport, plan: Plan): Promise<string | null> {
  const { host } = open;
  const guide = await guideOf(open);
  const outline = outlineOfPlan(plan, guide?.text);
  const where = guide?.note
    ? `This replaces the list in “${guide.note}”.`
    : 'They are saved as a note that you can edit.';
  const agreed = await ask(host.app, {
    title: 'Save these folders as your outline?',
    text: `${where} Later imports and the inbox are then filed by it.`,
    details: (el) => el.createDiv('seedbed-sent').createEl('pre', { text: outline, attr: { tabindex: 0 } }),
    choices: [{ label: 'Save outline', value: true, look: 'main' }],
    dismiss: 'Cancel',
  });
  if (!agreed) return null;
  const note = await keepOutline(host, outline, guide?.note);
  // This plan goes on by what it was made from.
  await open.save({
    options: { ...open.pending.options, outline: guide && open.pending.options.outline && { ...guide, note } },
  });
  return note;
}

function settingsFor({ project, meeting, reference, unclassified }: Roots): Partial<Settings> {
  if (project === '') return { withoutRootFolders: true };
  const others = reference === unclassified ? {} : { meetingsFolder: meeting, referencesFolder: reference };
  return { withoutRootFolders: false, projectsFolder: project, ...others };
}

export async function keeperOf(open: OpenImport): Promise<Keeper> {
  if (isDivision(open)) return {};
  const keepRoots = (roots: Roots): Promise<void> => open.host.settings.change(settingsFor(roots));
  return { saveOutline: (plan) => saveAsOutline(open, plan), ...(!(await guideOf(open)) && { keepRoots }) };
}
