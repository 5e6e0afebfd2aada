import type * as Api from 'obsidian';
import { Events } from '../events';
import type { Like } from '../like';
import { addIcon, setTooltip } from '../ui/icons';
import type { TFile } from '../vault/files';
import type { App } from './app';
import { drawExplorer } from './explorer';
import { resolveLink } from './links';
import { MarkdownView } from './note-view';
import { Sidebar, type SideLeaf } from './sidebar';

export class WorkspaceLeaf implements Like<Api.WorkspaceLeaf> {
  view?: MarkdownView;

  constructor(
    private app: App,
    private el: HTMLElement,
  ) {
    app.vault.on('delete', (file: TFile) => file === this.view?.file && this.detach());
  }

  /** A note opens for reading, unless its source or one of its lines is asked for. */
  async openFile(file: TFile, { state, eState }: Api.OpenViewState = {}) {
    const view = new MarkdownView(this.app, file);
    await this.view?.save();
    await view.reload();
    this.detach();
    this.view = view;
    view.load();
    this.el.append(view.containerEl);
    const line = eState?.line as number | undefined;
    await view.show((state?.mode as Api.MarkdownViewModeType) ?? (line === undefined ? 'preview' : 'source'), line);
    this.app.workspace.trigger('file-open', file);
  }
  getViewState() {
    if (!this.view) return { type: 'empty' };
    return { type: 'markdown', state: { file: this.view.file.path, mode: this.view.getMode() } };
  }
  detach() {
    void this.view?.save();
    this.view?.unload();
    this.view = undefined;
    this.el.empty();
    this.app.workspace.trigger('layout-change');
  }
}

/** A ribbon, a file explorer, a right sidebar, and one leaf for notes, which every request for a leaf is given. */
export class Workspace extends Events implements Like<Api.Workspace> {
  containerEl = document.body.createDiv('app-container').createDiv('workspace');
  layoutReady = false;
  private ribbon = this.containerEl.createDiv('workspace-ribbon side-dock-ribbon');
  rightSplit: Sidebar;
  private leaf: WorkspaceLeaf;

  constructor(private app: App) {
    super();
    drawExplorer(app, this.containerEl.createDiv('workspace-split mod-left-split nav-files-container'));
    this.leaf = new WorkspaceLeaf(app, this.containerEl.createDiv('workspace-leaf'));
    this.rightSplit = new Sidebar(app, this.containerEl);
  }

  onLayoutReady(ready: () => unknown) {
    if (this.layoutReady) ready();
    else this.on('layout-ready', ready);
  }
  getLeaf() {
    return this.leaf;
  }
  getLeavesOfType(type: string) {
    if (type === 'markdown') return this.leaf.view ? [this.leaf] : [];
    return this.rightSplit.leaves.filter((leaf) => leaf.getViewState().type === type);
  }
  getRightLeaf() {
    return this.rightSplit.addLeaf();
  }
  async ensureSideLeaf(type: string, side: Api.Side, { reveal = true } = {}) {
    if (side !== 'right') throw new Error('The stand-in has only a right sidebar.');
    let leaf = this.rightSplit.leaves.find((each) => each.getViewState().type === type);
    if (!leaf) await (leaf = this.getRightLeaf()).setViewState({ type });
    if (reveal) await this.revealLeaf(leaf);
    return leaf;
  }
  async revealLeaf(leaf: SideLeaf | WorkspaceLeaf) {
    if (!(leaf instanceof WorkspaceLeaf)) this.rightSplit.reveal(leaf);
  }
  getActiveFile() {
    return this.leaf.view?.file ?? null;
  }
  getActiveViewOfType(type: abstract new (...given: never[]) => unknown) {
    return this.leaf.view instanceof type ? this.leaf.view : null;
  }
  setActiveLeaf() {
    this.leaf.view?.containerEl.find('textarea')?.focus();
  }
  async openLinkText(link: string, from: string, _newLeaf?: unknown, state?: Api.OpenViewState) {
    const file = resolveLink(this.app.vault, link, from);
    if (!file) throw new Error(`"${link}" is not indexed, so the app would make an empty note of that name.`);
    await this.leaf.openFile(file, state);
  }

  addRibbonButton(icon: string, title: string, clicked: (event: MouseEvent) => unknown) {
    const button = addIcon(this.ribbon, 'clickable-icon side-dock-ribbon-action', icon);
    setTooltip(button, title);
    button.onclick = (event) => void clicked(event);
    return button;
  }
  /** The app announces every file that it finds at start-up as created, before the layout is ready. */
  finishLoading() {
    this.app.vault.scan();
    this.layoutReady = true;
    this.trigger('layout-ready');
  }
}
