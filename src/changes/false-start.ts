import type { Context } from '../model/context';
import type { Vault } from '../model/vault';
import { nameOf } from '../notes/paths';
import { BATCHES, batchFolder, batchIds, readBatch } from './batch-file';
import { ifPossible } from './files';
import { hasBegun } from './journal';
import { withLock } from './lock';

/** An empty file, named for the number that the run's batch will get. */
const SIGN = /\/\d+\.starting$/;

const signsIn = async (vault: Vault): Promise<string[]> =>
  (await vault.list(BATCHES)).files.filter((path) => SIGN.test(path));

async function putSign(vault: Vault): Promise<void> {
  const newest = (await batchIds(vault)).at(0);
  // Without a batch before, there is none to spare.
  if (newest) await vault.write(`${BATCHES}/${parseInt(newest, 10) + 1}.starting`, new Uint8Array());
}

async function clearSigns(vault: Vault): Promise<void> {
  for (const path of await signsIn(vault)) await vault.discard(path);
}

const announcing = new WeakMap<Vault, Promise<void>>();

/**
 * Says that a batch is on its way, until the function that it gives is called. If the run is killed before it has its
 * batch, undo can tell, and spares the one before.
 */
export async function announce(context: Context): Promise<() => Promise<void>> {
  const { vault } = context;
  const earlier = announcing.get(vault);
  const putting = earlier ?? ifPossible(putSign(vault));
  announcing.set(vault, putting);
  await putting;
  return async () => {
    if (earlier) return;
    await ifPossible(clearSigns(vault));
    announcing.delete(vault);
  };
}

export async function announced<Result>(context: Context, work: () => Promise<Result>): Promise<Result> {
  const end = await announce(context);
  return work().finally(end);
}

/** The highest number among the runs that left a sign, or a folder that is not one of the `recorded`. Zero if none. */
export async function lastStart(vault: Vault, recorded: { id: string }[]): Promise<number> {
  const known = new Set(recorded.map(({ id }) => id));
  const staging = (await batchIds(vault)).filter((id) => !known.has(id));
  return Math.max(0, ...[...staging, ...(await signsIn(vault)).map(nameOf)].map((name) => parseInt(name, 10)));
}

/** Clears away what such runs left. It rejects while one of them is in fact still staging. */
export function forgetFalseStart(context: Context): Promise<void> {
  const { vault } = context;
  return withLock(context, async () => {
    for (const id of await batchIds(vault)) {
      const isRecorded = await readBatch(vault, id).then(
        (stored) => stored !== null || hasBegun(vault, id),
        () => true,
      );
      if (!isRecorded) await vault.discard(batchFolder(id));
    }
    await clearSigns(vault);
  });
}
