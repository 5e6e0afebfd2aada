import type { Part } from '../part';
import { processInbox } from './process';
import { openReview } from '../review/review';
import { inboxSection } from './settings';
import { watchInbox } from './watch';

export const inbox: Part = {
  commands: [
    {
      id: 'process-inbox',
      name: 'Process inbox',
      icon: 'inbox',
      async run(host) {
        await openReview(host);
        await processInbox(host);
      },
    },
  ],
  settings: [inboxSection],
  register: watchInbox,
};
