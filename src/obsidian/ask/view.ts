import { ItemView, type WorkspaceLeaf } from 'obsidian';
import type { Host } from '../host';
import { AskPanel } from './panel';

/** Saved workspaces name it, so it never changes. */
export const ASK_VIEW = 'seedbed-ask';

export class AskView extends ItemView {
  panel: AskPanel | null = null;

  constructor(
    leaf: WorkspaceLeaf,
    private readonly host: Host,
  ) {
    super(leaf);
  }

  getViewType(): string {
    return ASK_VIEW;
  }

  getDisplayText(): string {
    return 'Ask your vault';
  }

  override getIcon(): string {
    return 'message-circle-question';
  }

  override onOpen(): Promise<void> {
    this.contentEl.addClass('seedbed-ask', 'seedbed-view');
    const panel = (this.panel = new AskPanel(this.contentEl, this.host, this));
    this.register(() => panel.destroy());
    return Promise.resolve();
  }
}
