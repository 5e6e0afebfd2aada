import { needsConfirming, NO_GUARANTEE, OUTDATED, promptFilesOf, type Tool } from '../../features/scout/tool';
import { applyOrRefuse } from '../batches/apply';
import type { Host } from '../host';
import { ask } from '../ui/dialog';
import { withProgress } from '../ui/progress';
import { pick } from '../ui/prompts';

export function fetchAndReview(host: Host, { id, name }: Tool): Promise<void> {
  return withProgress(host, { title: `Reviewing “${name}”`, stages: ['pulling'] }, (watch) =>
    host.engine.fetchTool(id, watch),
  );
}

function confirmed({ app }: Host, { name, review }: Tool): Promise<true | null> {
  const worst = new Set(review?.findings.filter(({ severity }) => severity === 'high').map(({ text }) => text));
  const [state, text] = !review
    ? ['has not been reviewed', 'Nothing is known of it but what its listing says.']
    : review.verdict === 'red'
      ? ['has a red review', `${[...worst].join('\n')}\n\n${NO_GUARANTEE}`]
      : ['has an outdated review', OUTDATED];
  return ask<true>(app, {
    title: `“${name}” ${state}`,
    text,
    choices: [{ label: 'Go on anyway', value: true, look: 'destructive' }],
    dismiss: 'Cancel',
  });
}

/** Whether it was promoted. */
export async function promote(host: Host, tool: Tool): Promise<boolean> {
  const despite = needsConfirming(tool);
  if (despite && !(await confirmed(host, tool))) return false;
  const files = promptFilesOf(tool);
  const file =
    files.length > 1 ? await pick(host.app, 'Choose the file that is the prompt', files, String) : files.at(0);
  if (file === null) return false;
  const page = await host.engine.preparePromotion(tool.id, despite, file);
  if (page) window.open(page);
  else await applyOrRefuse(host);
  return true;
}

export async function remove(host: Host, { id, name }: Tool): Promise<void> {
  const { app, engine } = host;
  const inventory = await withProgress(host, { title: 'Taking stock', stages: ['reading'] }, (watch) =>
    engine.toolInventory(id, watch),
  );
  const choice = await ask<'all' | 'keep'>(app, {
    title: `Remove “${name}”?`,
    text: 'This is all that it has here.',
    details: (el) => {
      const list = el.createEl('ul', 'seedbed-text');
      for (const text of inventory) list.createEl('li', { text });
    },
    choices: [
      { label: 'Remove', value: 'all', look: 'destructive' },
      { label: 'Remove, but keep its entry', value: 'keep' },
    ],
    dismiss: 'Cancel',
  });
  if (!choice) return;
  if (await engine.prepareToolRemoval(id)) await applyOrRefuse(host);
  await engine.removeTool(id, choice === 'keep');
}
