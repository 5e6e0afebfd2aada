import type { OutlineText, Wanted } from '../../model/outline';
import type { Settings } from '../../model/settings';
import { isWithin, stemOf } from '../../notes/paths';
import type { VaultText } from '../../notes/vault-scan';
import { finderOf, wantedFor, type Surroundings } from '../../placing/wanted-folders';
import { readOutline } from '../../plan/outline/read';
import { isPrivate } from '../../services/privacy';
import { compareText } from '../../text/wording';
import type { Sorting } from './sorting';

/** An outline's examples move, even out of the owner's folders. The note that holds the outline stays. */
export function withOutlineHeeded(
  sorting: Sorting,
  outline: OutlineText | null | undefined,
  settings: Settings,
): Sorting {
  if (!outline) return sorting;
  const all = [...sorting.loose, ...sorting.settled];
  const find = finderOf(all.map(({ path }) => ({ path, title: stemOf(path) })));
  const targets = readOutline(outline.text).folders.flatMap(({ examples }) => examples);
  const examples = new Set(targets.flatMap(({ target }) => find(target)).map(({ path }) => path));
  const wasLoose = new Set(sorting.loose);
  const isLoose = (note: VaultText): boolean =>
    note.path !== outline.note && (wasLoose.has(note) || (examples.has(note.path) && !isPrivate(settings, note.path)));
  return {
    ...sorting,
    loose: all.filter(isLoose),
    settled: all.filter((note) => !isLoose(note)),
    filed: sorting.filed.filter((note) => !isLoose(note)),
  };
}

/** The loose files, which a chat assistant's note numbers count through. Its reply may have been saved among them. */
export const numberedIn = ({ loose, documents }: Sorting, outline?: OutlineText | null): string[] =>
  [...loose, ...documents]
    .map(({ path }) => path)
    .filter((path) => path !== outline?.note)
    .sort(compareText);

/** A folder that is divided keeps its notes, so only an outline that is given for it counts there. */
export async function wantedInPlace(
  given: OutlineText | null | undefined,
  within: string,
  around: Surroundings,
): Promise<{ wanted: Wanted | null; warnings: string[] }> {
  const { settings } = around.context;
  if (!given && within !== '' && !isWithin(within, settings.inboxFolder)) return { wanted: null, warnings: [] };
  if (!given && isPrivate(settings, within)) return { wanted: null, warnings: [] };
  const { wanted, warnings } = await wantedFor(given, around);
  const leaves =
    isPrivate(settings, within) && wanted?.folders.some(({ folder }) => !isPrivate(settings, `${folder}/-`));
  const leaving = `“${within}” is private, and some folders of the outline are not. Notes that move there can be sent to services.`;
  return { wanted, warnings: leaves ? [...warnings, leaving] : warnings };
}
