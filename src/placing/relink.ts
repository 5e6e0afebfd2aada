import type { Edit } from '../model/change-set';
import type { Job } from '../model/job';
import { FileIndex } from '../notes/links/file-index';
import { followLinks } from '../notes/links/follow';
import { meantIn } from '../notes/links/meant';
import { nameOf, pathKey } from '../notes/paths';
import type { VaultScan, VaultText } from '../notes/vault-scan';
import type { UserEdits } from './user-edits';

const nameKey = (path: string): string => pathKey(nameOf(path));

/** The vault's files as they will be after some moves and additions. */
export class VaultAfter {
  readonly index: FileIndex;
  readonly paths: string[];

  /** `moves` gives each new path by the old one. A link stays with an older file when one in the `inbox` has the same name. */
  constructor(
    readonly vault: VaultScan,
    readonly moves: Map<string, string>,
    readonly added: string[],
    readonly inbox?: string,
  ) {
    this.paths = [...Array.from(vault.files.keys(), (path) => this.pathOf(path)), ...added];
    this.index = new FileIndex(this.paths);
  }

  pathOf(path: string): string {
    return this.moves.get(path) ?? path;
  }
}

const followers = new WeakMap<VaultAfter, (note: VaultText) => string>();

/**
 * Gives a note's text with each link on the file that it reaches now: where the note or its target moves, and where a
 * moved or new file has the target's name.
 */
export function linkFollower(after: VaultAfter): (note: VaultText) => string {
  const known = followers.get(after);
  if (known) return known;
  const { vault, moves, added } = after;
  const names = new Set([...[...moves].flat(), ...added].map(nameKey));
  const affected = new Set([...vault.files.keys()].filter((path) => names.has(nameKey(path))));
  const meant = affected.size > 0 && meantIn(vault, new FileIndex(vault.files.keys()), after.inbox);
  const follow = (note: VaultText): string =>
    meant
      ? followLinks(note.text, {
          before: { path: note.path, index: meant(note) },
          after: { path: after.pathOf(note.path), index: after.index },
          destination: (reached) => (moves.has(note.path) || affected.has(reached) ? after.pathOf(reached) : undefined),
        })
      : note.text;
  followers.set(after, follow);
  return follow;
}

/** The edits that keep every link of the vault on its file. Each names its note's new path. */
export async function relink(after: VaultAfter, edits: UserEdits, job: Job): Promise<Edit[]> {
  const { vault, moves } = after;
  const follow = linkFollower(after);
  const relinked: Edit[] = [];
  let done = 0;
  for (const note of vault.texts.values()) {
    await job.report('preparing', done++, vault.texts.size);
    const { path, text, created, modified } = note;
    const followed = follow(note);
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
