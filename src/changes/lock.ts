import * as z from 'zod/mini';
import type { Context } from '../model/context';
import type { Job } from '../model/job';
import { Problem } from '../model/problem';
import { STATE_FOLDER, type Vault } from '../model/vault';
import { bytesOf } from '../text/bytes';
import { jsonIn } from '../text/json';
import { ifPossible, isFile, randomId, readIfThere, trying } from './files';
import { prepareStateFolder } from './state-file';

const LOCKS = `${STATE_FOLDER}/locks`;
const BEAT_MS = 1000;
/** A run that is silent for this long counts as dead. Longer forgives a stalled run, and delays the one after a crash. */
const SILENCE_MS = 6000;
const WATCH_MS = 100;

const claimSchema = z.object({ runner: z.string(), at: z.number() });

const busyVaults = new WeakSet<Vault>();
const ownClaims = new Set<string>();

const busy = (): Problem =>
  new Problem('Seedbed is already changing this vault, here or in another program. Try again when that has finished.');

/** Watches another run's claim until it shows life, goes, or has been silent for too long. */
async function isAlive(vault: Vault, path: string): Promise<boolean> {
  if (ownClaims.has(path)) return true;
  const bytes = await readIfThere(vault, path);
  if (!bytes) return false;
  const lines = new TextDecoder().decode(bytes).split('\n');
  const claim = lines.flatMap((line) => claimSchema.safeParse(jsonIn(line)).data ?? []).at(-1);
  // Its run died while claiming, or is claiming now and will then see our own claim.
  if (!claim) return false;
  if (claim.runner === (await vault.runner()) || (await vault.hasEnded(claim.runner))) return false;
  const deadline = Math.min(claim.at, Date.now()) + SILENCE_MS;
  while (Date.now() < deadline) {
    await new Promise((done) => setTimeout(done, WATCH_MS));
    const size = (await vault.stat(path))?.size;
    if (size !== bytes.length) return size !== undefined;
  }
  return false;
}

/**
 * Runs work while no other run writes the vault. Each run files a claim and then looks for others, so of two that
 * start together at least one gives way. `guard` makes a job stop once another run has taken this one for dead.
 */
export async function withLock<Result>(
  context: Context,
  work: (guard: (job: Job) => Job) => Promise<Result>,
): Promise<Result> {
  const { vault } = context;
  if (busyVaults.has(vault)) throw busy();
  const path = `${LOCKS}/${randomId()}.jsonl`;
  busyVaults.add(vault);
  ownClaims.add(path);

  // The lock goes by the real time, which other programs share.
  let beatAt = Date.now();
  let beating = Promise.resolve();
  let lost = false;
  let timer: ReturnType<typeof setInterval> | undefined;
  const claim = async (): Promise<string> =>
    `${JSON.stringify({ version: 1, runner: await vault.runner(), at: Date.now() })}\n`;
  const beat = (): void => {
    beatAt = Date.now();
    const renew = async (): Promise<void> => {
      lost ||= !(await isFile(vault, path));
      if (!lost) await vault.append(path, await claim());
    };
    beating = ifPossible(beating.then(renew));
  };
  const guard = (job: Job): Job => ({
    ...job,
    async report(stage, done, total) {
      await job.report(stage, done, total);
      if (Date.now() - beatAt > BEAT_MS) beat();
      await beating;
      if (lost) throw new Problem('Another run of Seedbed took over while this one was paused, so this one stopped.');
    },
  });

  try {
    await prepareStateFolder(context);
    await trying('write', LOCKS, async () => {
      await vault.makeFolder(LOCKS);
      await vault.write(path, bytesOf(await claim()));
    });
    timer = setInterval(beat, BEAT_MS);
    for (const other of (await vault.list(LOCKS)).files) {
      if (other === path) continue;
      if (await isAlive(vault, other)) throw busy();
      await trying('remove', other, () => vault.discard(other));
    }
    if (!(await isFile(vault, path))) throw busy();
    return await work(guard);
  } finally {
    clearInterval(timer);
    await beating;
    await ifPossible(vault.discard(path));
    ownClaims.delete(path);
    busyVaults.delete(vault);
  }
}
