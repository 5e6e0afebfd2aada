import { addIcon } from './controls';
import { visibleRows, type TreeNode, type TreeRow } from './folder-tree';
import { VirtualList } from './virtual-list';

interface TreeOptions<Value> {
  label: string;
  draw: (row: HTMLElement, node: TreeNode<Value>) => void;
  /** The cursor came to this node. */
  onCursor: (node: TreeNode<Value>) => void;
  /** The user clicked the node, or pressed Enter or went right from it. */
  onOpen: (node: TreeNode<Value>, by: 'pointer' | 'key') => void;
}

/** A tree with folding, drawn as a virtual list and worked with the usual arrow keys. */
export class TreeList<Value> {
  readonly list: VirtualList<TreeRow<Value>>;
  private roots: TreeNode<Value>[] = [];
  private readonly folded = new Set<string>();

  constructor(
    parent: HTMLElement,
    private readonly options: TreeOptions<Value>,
  ) {
    this.list = new VirtualList(parent, {
      label: options.label,
      role: 'tree',
      lines: 1,
      draw: (el, row) => this.drawRow(el, row),
      onCursor: ({ node }, event) => {
        options.onCursor(node);
        if (event.type !== 'click') return;
        if (node.value === undefined) this.toggle(node);
        else options.onOpen(node, 'pointer');
      },
    });
    this.list.el.addEventListener('keydown', (event) => this.onKey(event));
  }

  /** Puts the cursor on the first node that matches, unfolding what hides it. */
  show(roots: TreeNode<Value>[], isCurrent: (node: TreeNode<Value>) => boolean): void {
    this.roots = roots;
    const reveal = (node: TreeNode<Value>): boolean => {
      if (isCurrent(node)) return true;
      const holds = node.children.some(reveal);
      if (holds) this.folded.delete(node.path);
      return holds;
    };
    roots.some(reveal);
    const rows = visibleRows(roots, this.folded);
    this.list.show(
      rows,
      rows.findIndex(({ node }) => isCurrent(node)),
    );
  }

  /** Takes effect at the next `show`. */
  fold(nodes: TreeNode<Value>[]): void {
    for (const { path } of nodes) this.folded.add(path);
  }

  unfold(path: string): void {
    this.folded.delete(path);
  }

  private toggle(node: TreeNode<Value>): void {
    if (!this.folded.delete(node.path)) this.folded.add(node.path);
    this.show(this.roots, (other) => other === node);
  }

  private drawRow(el: HTMLElement, { node, depth, position, siblings }: TreeRow<Value>): void {
    el.setAttrs({ 'aria-level': depth + 1, 'aria-posinset': position, 'aria-setsize': siblings });
    el.setCssProps({ '--seedbed-depth': String(depth) });
    if (node.children.length > 0) {
      el.setAttr('aria-expanded', !this.folded.has(node.path));
      const arrow = addIcon(el, 'chevron-down');
      arrow.addClass('seedbed-fold');
      arrow.addEventListener('click', (event) => {
        event.stopPropagation();
        this.toggle(node);
        this.options.onCursor(node);
      });
    }
    this.options.draw(el, node);
  }

  private onKey(event: KeyboardEvent): void {
    const { current, cursor, items } = this.list;
    if (!current || event.defaultPrevented || event.ctrlKey || event.metaKey) return;
    const { node, depth } = current;
    const unfolded = node.children.length > 0 && !this.folded.has(node.path);
    if (event.key === 'ArrowLeft') {
      const parent = items
        .slice(0, cursor)
        .map((row) => row.depth)
        .lastIndexOf(depth - 1);
      if (unfolded) this.toggle(node);
      else if (parent >= 0) this.list.goTo(parent, event);
    } else if (event.key === 'ArrowRight' && node.children.length > 0) {
      if (unfolded) this.list.goTo(cursor + 1, event);
      else this.toggle(node);
    } else if (event.key === 'ArrowRight' || event.key === 'Enter') {
      if (node.value === undefined) this.toggle(node);
      else this.options.onOpen(node, 'key');
    } else return;
    event.preventDefault();
  }
}
