import type { Network } from '../model/network';
import { Problem } from '../model/problem';

/** The key of this name, fit for a header. Null if the name is empty, or this device has no such key. */
export async function keyNamed(network: Network, name: string): Promise<string | null> {
  const key = (name && (await network.secret(name)))?.trim() || null;
  if (key && /[^!-~]/.test(key))
    throw new Problem(`The key named “${name}” holds a space or an unusual character. Paste it again.`);
  return key;
}
