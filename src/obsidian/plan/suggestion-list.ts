import type { Refinement } from '../../model/plan';
import { straysOf, type Suggestion } from '../../plan/suggestions';
import { numberText } from '../../text/wording';
import { addButton, addEmptyState, addIcon, idOf } from '../ui/controls';
import { actOnKey, type PlanActions } from './actions';
import type { PlanEditor } from './draft';
import type { Page } from './pages';

const ICONS: Record<Refinement['op'], string> = {
  merge: 'merge',
  split: 'split',
  promote: 'briefcase',
  demote: 'book-open',
};

interface Surroundings {
  draft: PlanEditor;
  actions: PlanActions;
  open: (page: Page) => void;
}

function drawSuggestion(list: HTMLElement, suggestion: Suggestion, { draft, actions, open }: Surroundings): void {
  const { refinement, groups } = suggestion;
  const card = list.createDiv({ cls: 'seedbed-suggestion', attr: { role: 'group', tabindex: 0 } });
  addIcon(card, refinement.notes ? 'folder-plus' : ICONS[refinement.op]);
  const text = card.createDiv('seedbed-suggestion-text');
  card.setAttr('aria-labelledby', idOf(text.createDiv({ cls: 'seedbed-suggestion-title', text: suggestion.title })));
  text.createDiv({ cls: 'seedbed-muted', text: refinement.rationale });
  if (refinement.notes) {
    const titles = straysOf(draft.plan, refinement).map(({ title }) => title);
    text.createDiv({ cls: 'seedbed-muted', text: `Notes: ${titles.join(' · ')}` });
  }
  const links = text.createDiv('seedbed-suggestion-groups');
  for (const group of groups) {
    const { id, type } = group;
    const link = links.createEl('button', {
      cls: ['seedbed-pill', `mod-${type}`],
      text: `${draft.nesting.nameOf(group)} · ${numberText(draft.countUnder(group))}`,
    });
    link.addEventListener('click', () => open({ kind: 'group', id }));
  }
  const answers = actions.forSuggestion(suggestion);
  const buttons = card.createDiv('seedbed-buttons');
  // The next suggestion moves under the pointer, so a double click must not answer it too.
  for (const { label, run } of answers) addButton(buttons, label, (event) => event.detail <= 1 && run());

  card.addEventListener('keydown', (event) => {
    const { left, bottom } = card.getBoundingClientRect();
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return actOnKey(event, answers, { x: left, y: bottom });
    event.preventDefault();
    const neighbour = event.key === 'ArrowDown' ? card.nextElementSibling : card.previousElementSibling;
    if (neighbour?.instanceOf(HTMLElement)) neighbour.focus();
  });
}

export function drawSuggestions(el: HTMLElement, around: Surroundings): void {
  const { suggestions } = around.draft;
  if (suggestions.length === 0) {
    const text = 'Groups that may belong together, or apart, are listed here.';
    addEmptyState(el, { icon: 'lightbulb', title: 'No suggestions', text });
    return;
  }
  const head = el.createDiv('seedbed-head');
  head.createEl('h3', { cls: 'seedbed-heading', text: 'Suggestions' });
  head.createDiv({
    cls: 'seedbed-muted',
    text: 'Each of these changes the plan only if you accept it.',
  });
  const list = el.createDiv('seedbed-scroll seedbed-suggestions');
  for (const suggestion of suggestions) drawSuggestion(list, suggestion, around);
}
