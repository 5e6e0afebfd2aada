import * as z from 'zod/mini';

/** Where one message of a chat or a mail thread stands in its note's body, so that a later export can be merged in. */
export const messagePlaceSchema = z.object({
  /** The same in every export. Ids sort by time. */
  id: z.string(),
  /** A fingerprint of what was said, which a new display name or time zone does not change. */
  said: z.string(),
  /** Its first line, from 0. Lines are counted, as a link that is rewritten moves every character after it. */
  line: z.int(),
  lines: z.int(),
  /** The heading that it stands under, and shares with its neighbours: its day, or its speaker. */
  section: z.optional(z.string()),
  /** What is left out above it, because the message before it says the same or there is no other. */
  head: z.optional(z.string()),
  /** Replies that follow each other are one quotation. */
  reply: z.optional(z.boolean()),
});
export type MessagePlace = z.infer<typeof messagePlaceSchema>;
