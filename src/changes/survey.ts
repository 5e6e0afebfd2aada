import type { Change } from '../model/change-set';
import { type Job, mapOverlapped } from '../model/job';
import type { Times, Vault } from '../model/vault';
import { folderOf, joinPath, nameOf, pathKey } from '../notes/paths';
import { bytesOf, hashOf } from '../text/bytes';
import { eachFile, readIfThere, sameBytes, trying } from './files';

/** How a change set meets the vault as it is now. */
export interface VaultCheck {
  /** What appeared or changed since the preview. */
  stale: string[];
  /** The folders to make, outermost first. */
  folders: string[];
  /** Where each new or moved file goes, with its folders spelt as the vault spells them. */
  places: Map<string, string>;
  /** The times of each file that will be edited, by the edit's path. */
  times: Map<string, Times>;
}

/** What a folder holds, by the key of each name. */
type Listing = Map<string, { path: string; isFolder: boolean }[]>;

async function listingOf(vault: Vault, folder: string): Promise<Listing> {
  const { files, folders } = await trying('read', folder || '/', () => vault.list(folder));
  const listing: Listing = new Map();
  for (const [at, path] of [...folders, ...files].entries()) {
    const key = pathKey(nameOf(path));
    listing.set(key, [...(listing.get(key) ?? []), { path, isFolder: at < folders.length }]);
  }
  return listing;
}

/** Reads each folder once, rather than asking about each file, and so also sees names that differ only in case. */
async function surveyTargets(vault: Vault, changes: Change[], found: VaultCheck): Promise<void> {
  const leaving = new Set(
    changes.flatMap((change) => (change.kind === 'move' ? change.from : change.kind === 'remove' ? change.path : [])),
  );
  const listings = new Map([['', await listingOf(vault, '')]]);
  const spellings = new Map([['', '']]);

  async function spell(folder: string): Promise<string> {
    const known = spellings.get(folder);
    if (known !== undefined) return known;
    const parent = await spell(folderOf(folder));
    const wanted = joinPath(parent, nameOf(folder));
    const key = pathKey(nameOf(folder));
    const namesakes = listings.get(parent)?.get(key) ?? [];
    const existing = namesakes.filter(({ isFolder }) => isFolder);
    const spelt = (existing.find(({ path }) => path === wanted) ?? existing.at(0))?.path ?? wanted;
    if (existing.length === 0) {
      found.stale.push(...namesakes.map(({ path }) => path));
      found.folders.push(spelt);
      listings.get(parent)?.set(key, [{ path: spelt, isFolder: true }]);
      listings.set(spelt, new Map());
    } else if (!listings.has(spelt)) listings.set(spelt, await listingOf(vault, spelt));
    spellings.set(folder, spelt);
    return spelt;
  }

  for (const { kind, path } of changes) {
    if (kind !== 'create' && kind !== 'move') continue;
    const folder = await spell(folderOf(path));
    found.places.set(path, joinPath(folder, nameOf(path)));
    const namesakes = listings.get(folder)?.get(pathKey(nameOf(path))) ?? [];
    if (namesakes.some((namesake) => !leaving.has(namesake.path))) found.stale.push(path);
  }
}

export async function survey(vault: Vault, changes: Change[], job: Job): Promise<VaultCheck> {
  const found: VaultCheck = { stale: [], folders: [], places: new Map(), times: new Map() };
  await surveyTargets(vault, changes, found);

  const movedFrom = new Map(changes.flatMap((change) => (change.kind === 'move' ? [[change.path, change.from]] : [])));
  const existing = changes.filter((change) => change.kind !== 'create');
  const sources = await mapOverlapped(existing, async (change) => {
    await job.report('staging', 0, changes.length);
    const path = change.kind === 'remove' ? change.path : (movedFrom.get(change.path) ?? change.path);
    return { change, path, info: await trying('read', path, () => vault.stat(path)) };
  });
  await eachFile(
    sources,
    ({ info }) => info?.size ?? 0,
    async ({ change, path, info }) => {
      if (info?.kind !== 'file') return void found.stale.push(path);
      if (change.kind === 'move') return;
      await job.report('staging', 0, changes.length);
      const bytes = await trying('read', path, () => readIfThere(vault, path));
      const isSame =
        bytes &&
        (change.kind === 'edit' ? sameBytes(bytes, bytesOf(change.before)) : (await hashOf(bytes)) === change.hash);
      if (!isSame) found.stale.push(path);
      if (change.kind === 'edit') found.times.set(change.path, { created: info.created, modified: info.modified });
    },
  );
  return { ...found, stale: [...new Set(found.stale)].sort() };
}
