import type { App } from 'obsidian';
import type { Edited } from '../../plan/detail';
import { addButton, addExplainedButton, addIconButton } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { addPanes } from '../ui/panes';
import { PlanEditor } from './draft';
import { PlanView } from './plan-view';
import type { Grouper } from './regrouping';
import { wordsFor } from './words';

interface PlanToReview extends Edited {
  grouper: Grouper;
  /** Called after each edit. A change of detail changes what was proposed too. */
  onEdit: (edited: Edited) => void;
}

type Choice = 'continue' | 'note' | 'skip' | 'abort';

/** Lets the user look through a plan and edit it. Null if they close it. */
export function reviewPlan(app: App, review: PlanToReview): Promise<Choice | null> {
  const dialog = { title: `${wordsFor(review.plan).title} “${review.plan.source}”`, classes: ['seedbed-wide'] };
  return showDialog<Choice>(app, dialog, ({ contentEl, scope }, answer) => {
    const panes = addPanes(contentEl, 'Folders');
    const draft = new PlanEditor(review, {
      onNews: (news) => status.setText(news),
      onChange: () => {
        // A split can finish after the modal has closed, when the plan may already be in use.
        if (!contentEl.isConnected) return;
        review.onEdit({ proposed: draft.proposed, plan: draft.plan });
        undo.disabled = !draft.canUndo;
        view.refresh();
      },
    });
    const view = new PlanView(app, panes, draft, review.grouper);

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
