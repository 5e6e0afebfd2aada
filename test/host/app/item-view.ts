import type * as Api from 'obsidian';
import { Component } from '../events';
import type { Like } from '../like';
import type { App } from './app';
import type { SideLeaf } from './sidebar';

/** A view in the sidebar. The app hides the header there, so this one has none, and no `addAction`. */
export abstract class ItemView extends Component implements Like<Api.ItemView> {
  app: App;
  navigation = false;
  // As in the app, the type is asked for before a subclass has set its fields.
  containerEl = createDiv({ cls: 'workspace-leaf-content', attr: { 'data-type': this.getViewType() } });
  contentEl = this.containerEl.createDiv('view-content');

  constructor(public leaf: SideLeaf) {
    super();
    this.app = leaf.app;
  }

  abstract getViewType(): string;
  abstract getDisplayText(): string;
  getIcon() {
    return 'file';
  }
  async onOpen() {}
  async onClose() {}
}
