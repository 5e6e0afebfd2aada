import { safeName } from '../../notes/names';
import { extensionOf, pathKey, stemOf } from '../../notes/paths';
import type { VaultScan } from '../../notes/vault-scan';
import { groupBy } from '../../text/group-by';
import type { Arrival } from './arrivals';

/** Finds another note with the name that an item has, or will get. Only the user knows if it is a copy, or newer. */
export function namesakesIn(vault: VaultScan): (arrival: Arrival) => string | undefined {
  const notes = groupBy(
    [...vault.files.keys()].filter((path) => extensionOf(path) === 'md'),
    (path) => pathKey(stemOf(path)),
  );
  return ({ path, title, subject }) =>
    subject &&
    [safeName(title), stemOf(path)].flatMap((name) => notes.get(pathKey(name)) ?? []).find((other) => other !== path);
}
