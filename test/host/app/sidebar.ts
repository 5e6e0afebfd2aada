import type * as Api from 'obsidian';
import type { Like } from '../like';
import { addIcon, setIcon, setTooltip } from '../ui/icons';
import type { App } from './app';
import type { ItemView } from './item-view';

export type ViewCreator = (leaf: SideLeaf) => ItemView;

export class SideLeaf implements Like<Omit<Api.WorkspaceLeaf, 'view'>> {
  view?: ItemView;
  el = createDiv('workspace-leaf');
  tab = createDiv('workspace-tab-header clickable-icon');

  constructor(
    public app: App,
    private sidebar: Sidebar,
  ) {
    this.tab.onclick = () => sidebar.reveal(this);
    this.el.hide();
  }

  /** The view opens while it is still hidden, so it cannot measure itself or take the focus until it is revealed. */
  async setViewState({ type }: Api.ViewState) {
    const create = this.sidebar.creators.get(type);
    if (!create) throw new Error(`No view of the type "${type}" is registered.`);
    this.closeView();
    const view = (this.view = create(this));
    if (view.getViewType() !== type) throw new Error(`The view for "${type}" calls itself "${view.getViewType()}".`);
    setIcon(this.tab, view.getIcon());
    setTooltip(this.tab, view.getDisplayText());
    this.el.append(view.containerEl);
    view.load();
    await view.onOpen();
  }
  getViewState() {
    return { type: this.view?.getViewType() ?? 'empty' };
  }
  detach() {
    this.closeView();
    this.sidebar.remove(this);
  }

  private closeView() {
    this.el.empty();
    this.view?.unload();
    void this.view?.onClose();
    this.view = undefined;
  }
}

/** The right sidebar, which is a drawer on a phone. It starts empty: its leaves do not survive a restart. */
export class Sidebar implements Like<Api.WorkspaceSidedock> {
  collapsed = true;
  leaves: SideLeaf[] = [];
  creators = new Map<string, ViewCreator>();
  private el: HTMLElement;
  private tabs: HTMLElement;

  constructor(
    private app: App,
    parent: HTMLElement,
  ) {
    this.el = parent.createDiv('workspace-split mod-right-split');
    this.tabs = this.el.createDiv('workspace-tab-header-container');
    const toggle = addIcon(this.tabs, 'sidebar-toggle-button clickable-icon', 'panel-right');
    setTooltip(toggle, 'Collapse');
    toggle.onclick = () => this.collapse();
    this.collapse();
  }

  collapse() {
    this.collapsed = true;
    this.el.hide();
  }
  expand() {
    this.collapsed = false;
    this.el.show();
  }

  /** Gives the function that takes the type away again, and closes its views. */
  register(type: string, create: ViewCreator) {
    if (this.creators.has(type)) throw new Error(`The view type "${type}" is registered twice.`);
    this.creators.set(type, create);
    return () => {
      this.creators.delete(type);
      for (const leaf of this.leaves) if (leaf.getViewState().type === type) leaf.detach();
    };
  }
  addLeaf() {
    const leaf = new SideLeaf(this.app, this);
    this.leaves = [...this.leaves, leaf];
    this.tabs.append(leaf.tab);
    this.el.append(leaf.el);
    return leaf;
  }
  reveal(leaf: SideLeaf) {
    for (const each of this.leaves) {
      each.el.toggle(each === leaf);
      each.tab.toggleClass('is-active', each === leaf);
    }
    this.expand();
  }
  remove(leaf: SideLeaf) {
    this.leaves = this.leaves.filter((each) => each !== leaf);
    leaf.el.remove();
    leaf.tab.remove();
    if (this.leaves.length === 0) this.collapse();
    else if (!this.collapsed && leaf.tab.hasClass('is-active')) this.reveal(this.leaves[0]);
  }
}
