import type { Context } from '../model/context';
import { Problem } from '../model/problem';
import { Connection, addressIn } from './connection';

export type Account = 'anthropic' | 'voyage' | 'compatible' | 'speech';

const ACCOUNTS = {
  anthropic: { name: 'Anthropic', needsKey: true },
  voyage: { name: 'Voyage', needsKey: true },
  // A model on a laptop can take minutes.
  compatible: { name: 'Your server', needsKey: false, timeoutMs: 600_000 },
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
  const secret = settings[`${account}Secret`];
  const key = (secret && (await network.secret(secret)))?.trim() || null;
  if (needsKey && !key) return null;
  if (key && /[^!-~]/.test(key))
    throw new Problem(`The key named “${secret}” holds a space or an unusual character. Paste it again.`);
  const address = addressIn(settings[`${account}Address`], service.name);
  return new Connection(context, network, { ...service, address: baseOf(account, address), key });
}
