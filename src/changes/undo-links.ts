import type { Origin } from '../model/change-set';
import type { Context } from '../model/context';
import type { Job } from '../model/job';
import type { FileInfo, Times } from '../model/vault';
import { FileIndex, type Resolver } from '../notes/links/file-index';
import { followLinks, holdsLinks, linkedFiles, type Relocation } from '../notes/links/follow';
import { nameOf, pathKey } from '../notes/paths';
import { scanVault, type VaultText } from '../notes/vault-scan';
import { exactText, hashOf } from '../text/bytes';
import { DAY_MS } from '../text/dates';
import { compareText } from '../text/wording';
import { readIfThere } from './files';
import { findWritten, type UndoFindings, type Places, placesAfter } from './forecast';
import { backupPath, type Journal } from './journal';
import type { Since } from './later';
import { readLedger } from './ledger';
import type { LinkPlan, Mend } from './mends';
import { type Numbered, vacatedBy } from './steps';

/** A time further ahead than this says nothing about when a file was written. */
const CLOCK_SLACK_MS = DAY_MS;

/** The vault as an undo finds it. */
interface Scene extends UndoFindings {
  journal: Journal;
  carried: Numbered[];
  since: Since;
  files: Map<string, FileInfo>;
  texts: Map<string, VaultText>;
  index: FileIndex;
  /** The files that were written after the batch. */
  fresh: Set<string>;
  /** Attachments that took the path of an earlier version. A link to one means whichever version is there. */
  replacements: Set<string>;
}

const nameKey = (path: string): string => pathKey(nameOf(path));

/** In the order of a scan, which decides between namesakes that are equally near. */
const indexOf = (paths: Iterable<string>): FileIndex => new FileIndex([...paths].sort(compareText));

function freshIn(
  files: Map<string, FileInfo>,
  found: UndoFindings,
  since: Since,
  from: number,
  now: number,
): Set<string> {
  const strayed = new Set(found.missing.map(({ path }) => nameKey(path)));
  const isRecent = (time: number): boolean => time >= from && time <= now + CLOCK_SLACK_MS;
  const isFresh = ({ path, created, modified }: FileInfo): boolean =>
    found.edited.has(path) ||
    since.written.has(path) ||
    strayed.has(nameKey(path)) ||
    [created, modified].some(isRecent);
  const others = [...files.values()].filter(({ path }) => !found.unused.has(path) && !found.restored.has(path));
  return new Set(others.filter(isFresh).map(({ path }) => path));
}

/**
 * The new files that fresh notes link to, and those that these link to, each with a note that does. An older note
 * holds none: its link was dead before the batch, and is so again.
 */
function neededIn({ texts, index, fresh, unused, replacements }: Scene): Map<string, string> {
  const needed = new Map<string, string>();
  const holders = unused.size > 0 ? [...fresh] : [];
  for (const holder of holders) {
    const note = texts.get(holder);
    for (const path of note ? linkedFiles(note, index) : []) {
      if (!unused.has(path) || needed.has(path) || replacements.has(path)) continue;
      needed.set(path, holder);
      holders.push(path);
    }
  }
  return needed;
}

/** Gives a file's path before the batch from its path now, or nothing for a file that has come since. */
function firstPaths({ carried, since, files, unused }: Scene): (path: string) => string | undefined {
  const firsts = new Map<string, string | null>();
  for (const step of carried) {
    if (step.kind === 'create') firsts.set(step.path, null);
    if (step.kind !== 'move') continue;
    const first = firsts.get(step.from) ?? step.from;
    firsts.delete(step.from);
    firsts.set(step.path, first);
  }
  // A file that the user moved on is known only by its name.
  const lost = [...firsts].filter(([path]) => !files.has(path) && !since.displaced.has(path));
  const byName = new Map(lost.map(([path, first]) => [nameKey(path), first]));
  const vacated = new Set(vacatedBy(carried));
  const vacatedSince = new Set(since.earlier.values());
  return (path) => {
    const left = since.earlier.get(path);
    if (left === null || unused.has(path) || (left === undefined && vacatedSince.has(path))) return undefined;
    const then = left ?? path;
    if (firsts.has(then)) return firsts.get(then) ?? undefined;
    return byName.get(nameKey(then)) ?? (vacated.has(then) ? undefined : then);
  };
}

/**
 * Reads a text from before the batch against the vault of that time, as far as that can be told. A note that is in
 * the vault now is given with what it links to; a removed one, by its path alone.
 */
function readerOfEarlier(
  scene: Scene,
  { final, returning }: Places,
): (path: string, linked?: Iterable<string>) => Omit<Relocation, 'after'> {
  const firstOf = firstPaths(scene);
  const finalsOf = (paths: Iterable<string>): Map<string, string | undefined> =>
    new Map([...paths].flatMap((path) => [firstOf(path) ?? []].flat().map((first) => [first, final.get(path)])));
  const all = finalsOf(final.keys());
  const back = new Set(returning.map(({ path }) => path));
  const whole = indexOf([...all.keys(), ...back]);
  const wereRemoved = new FileIndex(back);
  return (path, linked) => {
    // What the note links to now tells its files from namesakes that have come since.
    const known = finalsOf(linked ?? []);
    const near = indexOf(known.keys());
    const index: Resolver = {
      at: (file) => near.at(file) ?? whole.at(file),
      reach(...link) {
        const [reach, nearby] = [whole.reach(...link), wereRemoved.reach(...link) ? null : near.reach(...link)];
        return nearby && nearby.path !== reach?.path ? nearby : reach;
      },
    };
    return {
      before: { path: (linked && firstOf(path)) ?? path, index },
      tolerates: (was) => !was.certain,
      destination: (first) => (back.has(first) ? first : (known.get(first) ?? all.get(first))),
    };
  };
}

async function mendsFor(scene: Scene, places: Places, job: Job): Promise<Mend[]> {
  const { journal, texts, index, fresh, restored, replacements } = scene;
  const { final, returning } = places;
  const back = returning.map(({ path }) => path);
  const after = indexOf([...final.values(), ...back]);
  const moves = [...final].filter(([from, to]) => from !== to);
  const names = new Set([...moves.flat(), ...back].map(nameKey));
  const earlier = readerOfEarlier(scene, places);
  const mends: Mend[] = [];
  const follow = (text: string, path: string, { created, modified }: Times, how: Omit<Relocation, 'after'>): void => {
    const followed = followLinks(text, { ...how, after: { path, index: after } });
    if (followed !== text) mends.push({ path, before: text, after: followed, times: { created, modified } });
  };
  const followBackup = async (
    slot: number,
    path: string,
    how: Omit<Relocation, 'after'>,
    times?: Times,
  ): Promise<void> => {
    const backup = backupPath(journal.batch.id, slot);
    const bytes = await readIfThere(journal.vault, backup);
    const [text, info] = [bytes && exactText(bytes), times ?? (await journal.vault.stat(backup))];
    if (text && info) follow(text, path, info, how);
  };

  for (const note of texts.values()) {
    await job.report('undoing', 0, scene.carried.length);
    const path = final.get(note.path);
    if (path === undefined) continue;
    const step = restored.get(note.path);
    const isOwn = fresh.has(note.path) || scene.unused.has(note.path);
    if (step) {
      const linked = journal.completed ? [note.path, ...linkedFiles(note, index)] : [];
      await followBackup(step.slot, path, earlier(note.path, linked), step.timesBefore);
    } else if (!journal.completed && !isOwn) follow(note.text, path, note, earlier(note.path, []));
    else if (names.size > 0)
      follow(note.text, path, note, {
        before: { path: note.path, index },
        destination: (file) =>
          path !== note.path || names.has(nameKey(file))
            ? (final.get(file) ?? (replacements.has(file) ? file : undefined))
            : undefined,
        tolerates: (was) => !isOwn || !was.certain,
      });
  }
  for (const { path, slot } of returning) if (holdsLinks(path)) await followBackup(slot, path, earlier(path));
  return mends;
}

/** An imported note must not count as edited because its links were mended. The user's copy of one gets no origin. */
async function addOrigins(context: Context, mends: Mend[], files: Map<string, FileInfo>): Promise<void> {
  const ledger = mends.length > 0 ? await readLedger(context) : [];
  const byHash = new Map<string, { target: string; origin: Origin }>(
    ledger.map(({ written, target, ...origin }) => [written, { target, origin }]),
  );
  for (const mend of mends) {
    const entry = byHash.get(await hashOf(mend.before));
    if (entry && (entry.target === mend.path || !files.has(entry.target))) mend.origin = entry.origin;
  }
}

/** Works out, before an undo, which new files must stay and which links must change for each link to keep its file. */
export async function planLinks(
  context: Context,
  journal: Journal,
  carried: Numbered[],
  since: Since,
  job: Job,
): Promise<LinkPlan | undefined> {
  const { vault, clock } = context;
  const listing = await vault.visible();
  const files = new Map(listing.files.map((file) => [file.path, file]));
  const found = await findWritten(journal, carried, files, since.displaced, job);
  const fresh = freshIn(files, found, since, journal.batch.startedAt, clock.now());
  const placesWith = (needed: Map<string, string>): Places =>
    placesAfter(
      carried,
      [...files.keys()].filter((path) => !found.unused.has(path) || needed.has(path)),
      since.displaced,
    );
  const isUntouched =
    !since.unsettled && fresh.size + since.earlier.size === 0 && placesWith(new Map()).refused.length === 0;
  if (isUntouched) return undefined;

  const quiet: Job = { ...job, report: () => job.report('undoing', 0, carried.length) };
  const source = { visible: () => Promise.resolve(listing), read: (path: string) => vault.read(path) };
  const { texts } = await scanVault(source, quiet, 'undoing');
  const replacements = new Set(vacatedBy(carried).filter((path) => found.unused.has(path) && !holdsLinks(path)));
  const index = indexOf(files.keys());
  const scene: Scene = { ...found, journal, carried, since, files, texts, index, fresh, replacements };
  const needed = neededIn(scene);
  const places = placesWith(needed);
  const mends = await mendsFor(scene, places, job);
  await addOrigins(context, mends, files);
  const spared: LinkPlan['spared'] = new Map();
  for (const [path, step] of found.unused) {
    const holder = needed.get(path);
    if (holder) spared.set(step, { path, reason: `“${places.final.get(holder)}” links to it, so it was kept.` });
  }
  return { spared, mends };
}
