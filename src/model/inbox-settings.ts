import * as z from 'zod/mini';

export const inboxSettings = {
  /** `suggest` lists a folder for each file in the inbox, and `auto` also files those that it is sure of. */
  inboxMode: z._default(z.enum(['off', 'suggest', 'auto']), 'suggest'),
  /** The one device that works unattended. Its id is in its own local storage, which is not synced. */
  device: z._default(z.nullable(z.object({ id: z.string(), name: z.string() })), null),
};
