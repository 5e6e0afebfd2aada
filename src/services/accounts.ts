import type { Context } from '../model/context';
import { Connection, addressIn } from './connection';
import { keyNamed } from './keys';

export type Account = 'anthropic' | 'voyage' | 'compatible' | 'speech';

const ACCOUNTS = {
  anthropic: { name: 'Anthropic', needsKey: true, slow: true },
  voyage: { name: 'Voyage', needsKey: true },
  // A model on a laptop can take minutes.
  compatible: { name: 'Your server', needsKey: false, timeoutMs: 600_000, slow: true },
  speech: { name: 'The speech server', needsKey: false, timeoutMs: 600_000 },
};

export const needsKey = (account: Account): boolean => ACCOUNTS[account].needsKey;

/** People give an address with its `/v1` or without, or paste that of one call. Anthropic's SDK adds the version itself. */
function baseOf(account: Account, address: string): string {
  if (account === 'anthropic') return address.replace(/\/v1(?:\/messages)?$/, '');
  const base = address.replace(/\/v1\/(?:chat\/completions|embeddings|models)$/, '/v1');
  return /\/\/[^/]+\//.test(base) ? base : `${base}/v1`;
}

/** A connection for one run. Null where the host has no network, or this device does not have the key that is needed. */
export async function connectTo(context: Context, account: Account): Promise<Connection | null> {
  const { network, settings } = context;
  if (!network) return null;
  const { needsKey, ...service } = ACCOUNTS[account];
  const key = await keyNamed(network, settings[`${account}Secret`]);
  if (needsKey && !key) return null;
  const address = addressIn(settings[`${account}Address`], service.name);
  return new Connection(context, network, { ...service, address: baseOf(account, address), key });
}
