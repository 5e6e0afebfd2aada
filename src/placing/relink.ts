import type { Edit } from '../model/change-set';
import type { Job } from '../model/job';
import { FileIndex } from '../notes/links/file-index';
import { followLinks } from '../notes/links/follow';
import { meantIn } from '../notes/links/meant';
import { nameOf, pathKey } from '../notes/paths';
import type { VaultScan } from '../notes/vault-scan';
import type { UserEdits } from './user-edits';

const nameKey = (path: string): string => pathKey(nameOf(path));

/** The vault's files as they will be after some moves and additions. */
export class VaultAfter {
  readonly index: FileIndex;

  /** `moves` gives each new path by the old one. A link stays with an older file when one in the `inbox` has the same name. */
  constructor(
    readonly vault: VaultScan,
    readonly moves: Map<string, string>,
    readonly added: string[],
    readonly inbox?: string,
  ) {
    this.index = new FileIndex([...Array.from(vault.files.keys(), (path) => this.pathOf(path)), ...added]);
  }

  pathOf(path: string): string {
    return this.moves.get(path) ?? path;
  }
}

/**
 * The edits that keep every link of the vault on its file: where the note or its target moves, and where a moved or
 * new file has the target's name. Each edit names its note's new path.
 */
export async function relink(after: VaultAfter, edits: UserEdits, job: Job): Promise<Edit[]> {
  const { vault, moves, added } = after;
  const names = new Set([...[...moves].flat(), ...added].map(nameKey));
  const affected = new Set([...vault.files.keys()].filter((path) => names.has(nameKey(path))));
  if (affected.size === 0) return [];
  const meant = meantIn(vault, new FileIndex(vault.files.keys()), after.inbox);
  const relinked: Edit[] = [];
  let done = 0;
  for (const note of vault.texts.values()) {
    await job.report('preparing', done++, vault.texts.size);
    const { path, text, created, modified } = note;
    const followed = followLinks(text, {
      before: { path, index: meant(note) },
      after: { path: after.pathOf(path), index: after.index },
      destination: (reached) => (moves.has(path) || affected.has(reached) ? after.pathOf(reached) : undefined),
    });
    if (followed === text) continue;
    relinked.push({
      kind: 'edit',
      path: after.pathOf(path),
      before: text,
      after: followed,
      why:
        moves.size > 0
          ? 'Its links go on reaching the same files.'
          : 'A new file shares its name with one that this links to, so the link now gives the path.',
      times: { created, modified },
      origin: await edits.originOf(note),
    });
  }
  return relinked;
}
