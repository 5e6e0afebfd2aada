import * as z from 'zod/mini';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import { addressOf } from '../address';
import { Connection } from '../connection';
import { ServiceFailure } from '../healing/failure';
import { keyNamed } from '../keys';
import { formOf, type Query } from '../reader';
import type { Grant } from './google-sign-in';

const tokensSchema = z.object({
  access_token: z.string(),
  refresh_token: z.optional(z.string()),
  scope: z.optional(z.string()),
});

/** One try at Google's token service, as the user's own client. */
async function tokensFor(context: Context, grant: Query, job: Job): Promise<z.infer<typeof tokensSchema>> {
  const { network, settings } = context;
  const client_secret = network && (await keyNamed(network, settings.googleClientSecret));
  if (!network || !client_secret)
    throw new ServiceFailure('rejected', 'This device has no Google client secret', 'Add it in Seedbed’s settings.');
  const address = addressOf('https://oauth2.googleapis.com', settings.standIns.google);
  const connection = new Connection(context, network, { name: 'Google', address, key: null });
  try {
    return await connection.call(
      '/token',
      formOf({ ...grant, client_id: settings.googleClientId.trim(), client_secret }),
      tokensSchema,
      job,
    );
  } catch (error) {
    if (!(error instanceof ServiceFailure) || error.failureClass === 'transient') throw error;
    throw error.what.includes('invalid_grant')
      ? new ServiceFailure('rejected', 'Your Google sign-in has expired', 'Connect Google again in Seedbed’s settings.')
      : new ServiceFailure(
          'rejected',
          'Google did not accept your client',
          'Check its id and its secret in Seedbed’s settings.',
        );
  }
}

export const accessToken = async (context: Context, refresh_token: string, job: Job): Promise<string> =>
  (await tokensFor(context, { grant_type: 'refresh_token', refresh_token }, job)).access_token;

/** The user may allow only one of the two sources. */
export async function redeem(context: Context, grant: Grant, job: Job): Promise<{ token: string; sources: string[] }> {
  const { refresh_token: token, scope = '' } = await tokensFor(
    context,
    { grant_type: 'authorization_code', ...grant },
    job,
  );
  const sources = ['drive', 'gmail'].filter((source) => scope.includes(`/auth/${source}.readonly`));
  if (!token || sources.length === 0)
    throw new Problem('Google gave no access. Connect again, and tick Drive, Gmail or both.');
  return { token, sources };
}
