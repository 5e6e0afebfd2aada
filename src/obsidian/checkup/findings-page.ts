import type { Finding } from '../../features/checkup/librarian/finding';
import { addButton, addExplainedButton, addIconButton } from '../ui/controls';
import { VirtualList } from '../ui/virtual-list';

interface FindingsPage {
  heading: string;
  findings: Finding[];
  cursor: number;
  /** The ids of the fixes to make, on every page. */
  ticked: Set<string>;
  onChange: (cursor: number) => void;
  open: (finding: Finding) => void;
  dismiss: (finding: Finding) => void;
}

/** Draws the findings of one kind. The list must be destroyed when the page goes. */
export function drawFindings(el: HTMLElement, page: FindingsPage): VirtualList<Finding> {
  const { findings, ticked } = page;
  const fixable = findings.filter(({ fix }) => fix);
  const allTicked = (): boolean => fixable.every(({ id }) => ticked.has(id));
  const head = el.createDiv('seedbed-title-row');
  head.createEl('h3', { cls: 'seedbed-heading', text: page.heading });
  const all =
    fixable.length > 0 ? addButton(head.createDiv('seedbed-buttons'), '', () => tick(fixable, !allTicked())) : null;

  const list = new VirtualList<Finding>(el, {
    label: page.heading,
    role: 'listbox',
    lines: 2,
    draw: (row, finding) => {
      if (fixable.length > 0) {
        const box = row.createEl('input', { type: 'checkbox', attr: { tabindex: -1, 'aria-label': 'Make this fix' } });
        box.checked = ticked.has(finding.id);
        box.disabled = !finding.fix;
        box.addEventListener('change', () => tick([finding], box.checked));
        if (finding.fix) row.setAttr('aria-checked', box.checked);
      }
      const text = row.createDiv('seedbed-row-text');
      text.createDiv({ cls: 'seedbed-row-name', text: finding.title });
      text.createDiv({ cls: 'seedbed-row-detail', text: finding.detail });
      if (finding.sure) row.createSpan({ cls: ['seedbed-pill', 'mod-sure'], text: 'Sure' });
      addIconButton(row, 'arrow-up-right', 'Open note', () => page.open(finding)).tabIndex = -1;
    },
    onCursor: () => update(),
  });
  const about = el.createDiv('seedbed-advice');

  function update(): void {
    all?.setButtonText(allTicked() ? 'Untick all' : 'Tick all');
    const finding = findings[list.cursor];
    about.empty();
    const text = about.createDiv('seedbed-advice-text');
    text.createDiv({ cls: 'seedbed-path', text: finding.path });
    text.createDiv({ cls: 'seedbed-finding-detail', text: finding.detail });
    addExplainedButton(about, 'Dismiss', 'do not show this finding again', () => page.dismiss(finding));
    page.onChange(list.cursor);
  }
  function tick(some: Finding[], on: boolean): void {
    for (const { id } of some) ticked[on ? 'add' : 'delete'](id);
    list.show(findings);
    list.el.focus();
    update();
  }

  list.el.addEventListener('keydown', (event) => {
    const finding = findings[list.cursor];
    if (event.key === 'Enter') page.open(finding);
    else if (event.key === ' ' && finding.fix) tick([finding], !ticked.has(finding.id));
    else return;
    event.preventDefault();
  });
  list.show(findings, page.cursor);
  update();
  return list;
}
