import type { App } from 'obsidian';
import type { ChangePreview, ChangeSummary } from '../../model/change-set';
import { messageOf } from '../../model/problem';
import { extensionOf, folderOf, nameOf } from '../../notes/paths';
import { brokenLinksText } from '../../notes/links/mend';
import { spentText } from '../../plan/assistance';
import { counted, numberText, sizeInWords } from '../../text/wording';
import {
  addButton,
  addCallout,
  addExplainedButton,
  addEmptyState,
  addFigures,
  addIcon,
  addWarnings,
  modKey,
  showHints,
  idOf,
} from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { buildTree, type TreeNode } from '../ui/folder-tree';
import { addPanes } from '../ui/panes';
import { TreeList } from '../ui/tree-list';
import { drawText } from './text-view';

interface ChangesToReview {
  summary: ChangeSummary & { spent?: number };
  /** Whether there is a plan to go back to. */
  editable: boolean;
  /** False when nothing is kept for later, so that there is no Skip. */
  skippable?: boolean;
  /** Whether the changes can be made again, with broken links mended or not. */
  mendable?: boolean;
  preview: (index: number) => Promise<ChangePreview>;
}

type Choice = 'apply' | 'edit' | 'mend' | 'skip' | 'abort';
/** A change by its place in the summary, or the page that explains tags and properties. */
type Page = number | 'why';

const LOSING = 'Notes that lose text';
const WHY = 'Why these tags and frontmatter?';
/** With more files than this, the tree starts as an outline of its folders. */
const FOLD_ABOVE = 100;
const KINDS = {
  create: { name: 'New', icon: 'file-plus' },
  edit: { name: 'Changed', icon: 'file-diff' },
  move: { name: 'Moved', icon: 'file-input' },
  remove: { name: 'Removed', icon: 'file-x' },
};

const holdsOnlyFiles = ({ children }: TreeNode<Page>): boolean => children.every(({ value }) => value !== undefined);

const foldersIn = ({ children }: TreeNode<Page>): TreeNode<Page>[] =>
  children.flatMap((child) => (child.children.length > 0 ? [child, ...foldersIn(child)] : []));

function drawRow(row: HTMLElement, { value, name, count }: TreeNode<Page>, { changes }: ChangeSummary): void {
  const kind = typeof value === 'number' ? changes[value].kind : null;
  if (value !== undefined) addIcon(row, kind ? KINDS[kind].icon : 'help-circle').addClass(`mod-${kind ?? 'why'}`);
  row.createSpan({ cls: 'seedbed-row-name', text: name });
  if (value === undefined) row.createSpan({ cls: 'seedbed-count', text: numberText(count) });
  else if (typeof value === 'number' && changes[value].loses)
    row.createSpan({ cls: ['seedbed-pill', 'mod-remove'], text: `−${counted(changes[value].loses.words, 'word')}` });
  else if (kind && kind !== 'create') row.createSpan({ cls: ['seedbed-pill', `mod-${kind}`], text: KINDS[kind].name });
}

function drawExplanations(page: HTMLElement, { explanations }: ChangeSummary): void {
  const body = page.createDiv({ cls: 'seedbed-scroll', attr: { tabindex: 0 } });
  body.createEl('h3', { cls: 'seedbed-heading', text: WHY });
  const terms = body.createEl('dl', 'seedbed-terms');
  for (const { term, meaning } of explanations) {
    terms.createEl('dt').createEl('code', { text: term });
    terms.createEl('dd', { text: meaning });
  }
}

async function drawChange(page: HTMLElement, index: number, { summary, preview }: ChangesToReview): Promise<void> {
  const { kind, path, why, from } = summary.changes[index];
  const head = page.createDiv('seedbed-head');
  const title = head.createDiv('seedbed-title-row');
  const heading = title.createEl('h3', { cls: 'seedbed-heading', text: nameOf(path) });
  title.createSpan({ cls: ['seedbed-pill', `mod-${kind}`], text: KINDS[kind].name });
  head.createDiv({ cls: 'seedbed-path', text: from ? `${from} → ${path}` : folderOf(path) });
  head.createDiv({ cls: 'seedbed-muted', text: why });
  const body = page.createDiv({
    cls: ['seedbed-file', `mod-${kind}`],
    attr: { tabindex: 0, role: 'region', 'aria-labelledby': idOf(heading) },
  });
  try {
    const shown = await preview(index);
    if (!body.isConnected) return;
    if (shown.kind === 'text') drawText(body, shown.pieces);
    else if (shown.kind === 'file') {
      addEmptyState(body, { icon: 'paperclip', title: sizeInWords(shown.size), text: 'This file is copied as it is.' });
    } else
      addEmptyState(body, { icon: KINDS[kind].icon, title: KINDS[kind].name, text: 'Its contents do not change.' });
  } catch (error) {
    addEmptyState(body, { icon: 'alert-triangle', title: 'This file cannot be shown', text: messageOf(error) });
  }
}

/** A file that moves and is edited is one row: its move, showing its edit. */
function withMovesJoined(review: ChangesToReview): ChangesToReview {
  const { changes } = review.summary;
  const moved = new Set(changes.filter(({ kind }) => kind === 'move').map(({ path }) => path));
  const edits = new Map(
    changes.flatMap(({ kind, path }, at) => (kind === 'edit' && moved.has(path) ? [[path, at]] : [])),
  );
  if (edits.size === 0) return review;
  const rows = changes.flatMap((change, at) => {
    const edit = edits.get(change.path);
    if (edit === at) return [];
    return edit === undefined
      ? { change, at }
      : { change: { ...change, why: `${change.why} ${changes[edit].why}` }, at: edit };
  });
  const summary = { ...review.summary, changes: rows.map(({ change }) => change) };
  return { ...review, summary, preview: (row) => review.preview(rows[row].at) };
}

/** Shows every change of a batch, and asks once. Null if the user closes it. */
export function reviewChanges(app: App, given: ChangesToReview): Promise<Choice | null> {
  const review = withMovesJoined(given);
  const { summary } = review;
  const { changes } = summary;
  const dialog = { title: 'Review changes', classes: ['seedbed-wide', 'seedbed-diff'] };
  return showDialog<Choice>(app, dialog, ({ contentEl, scope }, answer) => {
    const panes = addPanes(contentEl, 'Files');
    addFigures(
      panes.top,
      summary.counts.filter(({ count }) => count > 0),
    );
    if (summary.spent !== undefined) panes.top.createDiv({ cls: 'seedbed-muted', text: spentText(summary.spent) });
    addWarnings(panes.top, summary.warnings);
    const broken = summary.brokenLinks;
    if (broken?.clear && review.mendable) {
      const callout = addCallout(panes.top, 'friendly', 'link', brokenLinksText(broken));
      addButton(callout, broken.mended ? 'Leave them as they were' : 'Mend them', () => answer('mend'));
    }

    const page = panes.main.createDiv('seedbed-page');
    const show = ({ value, name, count }: TreeNode<Page>): void => {
      page.empty();
      if (value === undefined) addEmptyState(page, { icon: 'folder', title: name, text: counted(count, 'file') });
      else if (value === 'why') drawExplanations(page, summary);
      else void drawChange(page, value, review);
    };
    const tree = new TreeList<Page>(panes.side, {
      label: 'Files',
      draw: (row, node) => drawRow(row, node, summary),
      onCursor: show,
      onOpen: (_, by) => {
        panes.turnTo('main');
        if (by === 'key') page.querySelector<HTMLElement>('[tabindex]')?.focus();
      },
    });
    page.addEventListener('keydown', (event) => {
      if (event.key !== 'ArrowLeft') return;
      panes.turnTo('side');
      tree.list.el.focus();
    });
    const entries = changes.map(({ path }, value) => ({ path, value, count: 1 }));
    const roots = buildTree<Page>(entries.filter(({ value }) => !changes[value].loses));
    if (summary.explanations.length > 0) roots.unshift({ path: '', name: WHY, value: 'why', count: 0, children: [] });
    if (changes.length > FOLD_ABOVE) tree.fold(roots.flatMap(foldersIn).concat(roots.filter(holdsOnlyFiles)));
    const losing = entries
      .filter(({ value }) => changes[value].loses)
      .map((entry) => ({ ...entry, name: nameOf(entry.path), children: [] }));
    if (losing.length > 0) roots.unshift({ path: '/', name: LOSING, count: losing.length, children: losing });
    // A change to something the user already has matters more than a new file.
    const touched = losing.at(0)?.value ?? changes.findIndex(({ kind }) => kind !== 'create');
    const hasNote = changes.some(({ path }) => extensionOf(path) === 'md');
    tree.show(roots, ({ value, path }) =>
      touched >= 0 ? value === touched : typeof value === 'number' && (!hasNote || extensionOf(path) === 'md'),
    );
    if (tree.list.current) show(tree.list.current.node);

    showHints(panes.hints, [
      ['↑↓', 'choose a file'],
      ['←→', 'fold or read'],
      [`${modKey()} ↵`, 'apply'],
    ]);
    panes.footer.createDiv({
      cls: 'seedbed-status',
      text: `${counted(changes.length, 'file')} in all. You can undo this afterwards.`,
    });
    const buttons = panes.footer.createDiv('seedbed-buttons');
    addExplainedButton(buttons, 'Discard changes', 'nothing is written', () => answer('abort'));
    if (review.skippable !== false)
      addExplainedButton(buttons, 'Finish later', 'this waits in the review', () => answer('skip'));
    if (review.editable) addExplainedButton(buttons, 'Back to the plan', 'edit it further', () => answer('edit'));
    // The plan's button lies in the same place and has the same keys, so a double click or a held key must not apply.
    addButton(buttons, 'Apply', (event) => event.detail <= 1 && answer('apply')).setCta();
    scope.register(['Mod'], 'Enter', (event) => {
      if (!event.repeat) answer('apply');
      return false;
    });
    tree.list.el.focus();
    return () => tree.list.destroy();
  });
}
