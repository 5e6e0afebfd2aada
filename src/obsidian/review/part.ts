import { checkupFixes } from '../checkup/review-source';
import { inboxSuggestions } from '../inbox/review-source';
import { inboxOf } from '../inbox/watch';
import { unfinishedInterview } from '../interview/review-source';
import type { Part } from '../part';
import { addRibbonButton, announceInterrupted, openReview } from './review';
import { unfinished } from './unfinished';
import { REVIEW_VIEW, ReviewView } from './view';
import { Waiting } from './waiting';

export const reviewing: Part = {
  commands: [{ id: 'review', name: 'Review what is waiting', icon: 'list-checks', run: openReview }],
  register(plugin, host) {
    const waiting = new Waiting(host, [unfinished, unfinishedInterview, inboxSuggestions, checkupFixes]);
    const reload = (): void => void waiting.reload();
    inboxOf(host).onChange = reload;
    plugin.register(host.onRefresh(reload));
    plugin.register(() => waiting.stop());
    plugin.registerView(REVIEW_VIEW, (leaf) => new ReviewView(leaf, host, waiting));
    addRibbonButton(plugin, host, waiting);
    plugin.app.workspace.onLayoutReady(() => void announceInterrupted(host));
  },
};
