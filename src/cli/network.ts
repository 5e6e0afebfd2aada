import type { Context } from '../model/context';
import { waitOnTimer, type Network } from '../model/network';
import { Problem } from '../model/problem';
import type { Settings } from '../model/settings';

const KEYS = ['ANTHROPIC_API_KEY', 'VOYAGE_API_KEY', 'SEEDBED_SERVER_KEY'];

export const nodeHttp: Network['http'] = async ({ url, method, headers, body }, signal) => {
  // A redirect would carry the notes to an address that the user did not agree to.
  const reply = await fetch(url, { method, headers, body: body?.slice(), signal, redirect: 'manual' });
  const given: Record<string, string> = {};
  reply.headers.forEach((value, name) => (given[name] = value));
  return { status: reply.status, headers: given, body: new Uint8Array(await reply.arrayBuffer()) };
};

/**
 * What `--ai` gives. Keys and the addresses that they go to come from the environment alone, so that a vault from
 * someone else cannot send them elsewhere. The vault's own choice of a local server stands where no key is set.
 */
export function withNetwork(context: Context, env: Record<string, string | undefined>): Context {
  const { settings: own } = context;
  const [anthropicSecret, voyageSecret, compatibleSecret] = KEYS;
  const local = (service: string): 'compatible' | 'none' => (service === 'compatible' ? service : 'none');
  const settings: Settings = {
    ...own,
    modelService: env[anthropicSecret] ? 'anthropic' : local(own.modelService),
    embeddingService: env[voyageSecret] ? 'voyage' : local(own.embeddingService),
    anthropicSecret,
    anthropicAddress: env.ANTHROPIC_BASE_URL || 'https://api.anthropic.com',
    anthropicWorkspace: env.ANTHROPIC_WORKSPACE_ID ?? own.anthropicWorkspace,
    voyageSecret,
    voyageAddress: env.VOYAGE_BASE_URL || 'https://api.voyageai.com/v1',
    compatibleSecret: env.SEEDBED_SERVER_URL ? compatibleSecret : '',
    compatibleAddress: env.SEEDBED_SERVER_URL || own.compatibleAddress,
  };
  if (settings.modelService === 'none' && settings.embeddingService === 'none') {
    throw new Problem('--ai needs ANTHROPIC_API_KEY or VOYAGE_API_KEY, or a local server in the plugin’s settings.');
  }
  const secret = (name: string): Promise<string | null> => Promise.resolve((KEYS.includes(name) && env[name]) || null);
  return { ...context, settings, network: { http: nodeHttp, secret, wait: waitOnTimer } };
}
