import * as z from 'zod/mini';

export const personalSettings = {
  /** The first start has offered the interview. */
  welcomed: z._default(z.boolean(), false),
  /** Commits each batch's files where the vault is in a git repository, on a desktop. */
  autoCommit: z._default(z.boolean(), false),
  /** Lets the librarian propose merging memory notes. */
  consolidateMemory: z._default(z.boolean(), false),
  /** Says so when a timed check-up fails. */
  checkupAlerts: z._default(z.boolean(), true),
  /** A server with OpenAI's transcription API. Empty for none. */
  speechAddress: z._default(z.string(), ''),
  speechSecret: z._default(z.string(), ''),
  speechModel: z._default(z.string(), 'whisper-1'),
};
