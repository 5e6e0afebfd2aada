import { ItemView, type WorkspaceLeaf } from 'obsidian';
import type { Host } from '../host';
import { ReviewPanel } from './panel';
import type { Waiting } from './waiting';

/** Saved workspaces name it, so it never changes. */
export const REVIEW_VIEW = 'seedbed-review';

export class ReviewView extends ItemView {
  panel: ReviewPanel | null = null;

  constructor(
    leaf: WorkspaceLeaf,
    private readonly host: Host,
    private readonly waiting: Waiting,
  ) {
    super(leaf);
  }

  getViewType(): string {
    return REVIEW_VIEW;
  }

  getDisplayText(): string {
    return 'Seedbed review';
  }

  override getIcon(): string {
    return 'sprout';
  }

  override onOpen(): Promise<void> {
    this.contentEl.addClass('seedbed-review');
    const panel = (this.panel = new ReviewPanel(this.contentEl, this.host, this.waiting));
    this.register(this.waiting.onChange(() => panel.draw()));
    this.register(() => panel.destroy());
    return Promise.resolve();
  }
}
