import type { PlanNote } from '../../model/plan';
import { folderOf } from '../../notes/paths';
import { ACTIONS, ACTION_NAMES, type CollisionAction, type Collision } from '../../plan/collisions';
import { groupBy } from '../../text/group-by';
import { numberText } from '../../text/wording';
import type { PlanEditor } from './draft';

const LOOKS: Record<CollisionAction, string> = {
  review: 'mod-doubt',
  move: 'mod-move',
  scaffold: 'mod-create',
  inbox: 'mod-unclassified',
  keep: 'mod-unclassified',
};

const byAction = (draft: PlanEditor): Map<CollisionAction, Collision[]> =>
  groupBy([...draft.collisions.values()], ({ action }) => action);
const shown = (folder: string): string => folder || 'Top of the vault';

/** What needs a look comes first, and what stays comes last. */
export function notesByAction(draft: PlanEditor): PlanNote[] {
  const collisions = byAction(draft);
  return ACTIONS.flatMap((action) => collisions.get(action)?.map(({ note }) => note) ?? []);
}

export function drawCollisionsHead(page: HTMLElement, draft: PlanEditor): void {
  const head = page.createDiv('seedbed-head');
  head.createEl('h3', { cls: 'seedbed-heading', text: 'What moves' });
  head.createDiv({ cls: 'seedbed-muted', text: 'Every note, and where it ends up. Links follow the notes that move.' });
  const facts = head.createDiv('seedbed-facts');
  const collisions = byAction(draft);
  for (const action of ACTIONS) {
    const count = collisions.get(action)?.length;
    if (count)
      facts.createSpan({ cls: ['seedbed-pill', LOOKS[action]], text: `${ACTION_NAMES[action]}: ${numberText(count)}` });
  }
}

export function drawCollision(row: HTMLElement, text: HTMLElement, { note, action, folder, doubt }: Collision): void {
  const way = action === 'keep' ? shown(folder) : `${shown(folderOf(note.path))} → ${folder}`;
  text.createDiv({ cls: 'seedbed-row-detail', text: doubt ? `${way}. ${doubt}` : way });
  row.createSpan({ cls: ['seedbed-pill', LOOKS[action]], text: ACTION_NAMES[action] });
}
