import type { App } from 'obsidian';
import type { Plan } from '../../model/plan';
import { addButton, addExplainedButton, addIconButton } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { addPanes } from '../ui/panes';
import { Draft } from './draft';
import { PlanView } from './plan-view';

interface PlanToReview {
  proposed: Plan;
  plan: Plan;
  /** Called with the whole plan after each edit. */
  onEdit: (plan: Plan) => void;
  /** Splits a group by subject. */
  split: (plan: Plan, group: string) => Promise<Plan>;
}

type Choice = 'continue' | 'note' | 'skip' | 'abort';

/** Lets the user look through a plan and edit it. Null if they close it. */
export function reviewPlan(app: App, review: PlanToReview): Promise<Choice | null> {
  const dialog = { title: `Import plan for “${review.plan.source}”`, classes: ['seedbed-wide'] };
  return showDialog<Choice>(app, dialog, ({ contentEl, scope }, answer) => {
    const panes = addPanes(contentEl, 'Folders');
    const draft = new Draft(review.proposed, review.plan, (news) => {
      // A split can finish after the modal has closed, when the plan may already be in use.
      if (!contentEl.isConnected) return;
      review.onEdit(draft.plan);
      status.setText(news);
      undo.disabled = !draft.canUndo;
      view.refresh();
    });
    const view = new PlanView(app, panes, draft, review.split);

    const last = panes.footer.createDiv('seedbed-last-edit');
    const undo = addIconButton(last, 'undo-2', 'Undo last edit', () => draft.undo());
    undo.disabled = true;
    const status = last.createDiv({ cls: 'seedbed-status', attr: { role: 'status' } });
    const buttons = panes.footer.createDiv('seedbed-buttons');
    addExplainedButton(buttons, 'Abort', 'discard the plan and write nothing', () => answer('abort'));
    addExplainedButton(buttons, 'Skip', 'keep this for later', () => answer('skip'));
    addButton(buttons, 'Edit as a note', () => answer('note'));
    addButton(buttons, 'Preview changes', () => answer('continue')).setCta();

    const { inputEl } = view.search;
    scope.register(['Mod'], 'Enter', () => {
      answer('continue');
      return false;
    });
    scope.register(['Mod'], 'f', () => {
      inputEl.focus();
      inputEl.select();
      return false;
    });
    scope.register(['Mod'], 'z', (event) => {
      if (event.target === inputEl) return true;
      draft.undo();
      return false;
    });
    return () => view.destroy();
  });
}
