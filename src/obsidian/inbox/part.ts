import type { Host } from '../host';
import type { Part } from '../part';
import { openReview } from '../review/review';
import { processInbox } from './process';
import { inboxSection } from './settings';
import { watchInbox } from './watch';

async function processAndShow(host: Host): Promise<void> {
  await processInbox(host);
  await openReview(host);
}

export const inbox: Part = {
  commands: [{ id: 'process-inbox', name: 'Process inbox', icon: 'inbox', run: processAndShow }],
  settings: [inboxSection],
  register: watchInbox,
};
