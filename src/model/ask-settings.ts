import * as z from 'zod/mini';

/** Each is the address that the user agreed to send to, so that a change of service asks again. Empty for off. */
export const askSettings = {
  answersWrittenAt: z._default(z.string(), ''),
  passagesEmbeddedAt: z._default(z.string(), ''),
};
