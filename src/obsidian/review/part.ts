import type { Part } from '../part';
import { addRibbonButton, announceInterrupted, review } from './review';

export const reviewing: Part = {
  commands: [{ id: 'review', name: 'Review what is waiting', icon: 'list-checks', run: review }],
  register(plugin, host) {
    addRibbonButton(plugin, host);
    plugin.app.workspace.onLayoutReady(() => void announceInterrupted(host));
  },
};
