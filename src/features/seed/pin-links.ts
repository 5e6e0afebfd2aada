import type { Edit } from '../../model/change-set';
import type { Job } from '../../model/job';
import { FileIndex } from '../../notes/links/file-index';
import { followLinks } from '../../notes/links/follow';
import { nameOf, pathKey } from '../../notes/paths';
import type { Situation } from './situation';
import type { UserEdits } from './user-edits';

const nameKey = (path: string): string => pathKey(nameOf(path));

/** A new file can share its name with an old one. The vault's links to the old one are made exact, so that they stay with it. */
export async function pinLinks(
  { vault, links }: Situation,
  added: { paths: string[]; after: FileIndex },
  edits: UserEdits,
  job: Job,
): Promise<Edit[]> {
  const newNames = new Set(added.paths.map(nameKey));
  const shadowed = new Set([...vault.files.keys()].filter((path) => newNames.has(nameKey(path))));
  if (shadowed.size === 0) return [];
  const before = new FileIndex(vault.files.keys());
  const pinned: Edit[] = [];
  for (const note of vault.texts.values()) {
    await job.report('preparing', 0, 0);
    const { path, text, created, modified } = note;
    if (links.holds(path)) continue;
    const after = followLinks(text, {
      before: { path, index: before },
      after: { path, index: added.after },
      destination: (reached) => (shadowed.has(reached) ? reached : undefined),
    });
    if (after === text) continue;
    const why = 'A new file shares its name with one that this links to, so the link now gives the path.';
    pinned.push({
      kind: 'edit',
      path,
      before: text,
      after,
      why,
      times: { created, modified },
      origin: await edits.originOf(note),
    });
  }
  return pinned;
}
