import type { LedgerEntry } from '../../../changes/ledger';
import type { Change } from '../../../model/change-set';
import { FreePaths } from '../../../notes/names';
import { folderOf, joinPath, nameOf, pathKey } from '../../../notes/paths';
import { hashOf } from '../../../text/bytes';
import { isFolderNote } from '../../../placing/folder-note-changes';
import { sealed } from './seal';
import { wantsSkeleton } from './skeleton';
import type { Surface, Wanted } from './surfaces';
import type { SetupState } from './survey';

export interface Reconciled {
  changes: (Change & { surface: Surface })[];
  /** Files that would have changed, but that the user wrote or edited. */
  kept: { surface: Surface; path: string }[];
}

/** Whether a file at this path is one that no set-up may touch. */
export function theirsIn({ library, earlier }: SetupState): (path: string) => boolean {
  const taken = new Set([...library.vault.files.keys(), ...library.vault.folders].map(pathKey));
  return (path) => taken.has(pathKey(path)) && !earlier.get(pathKey(path))?.untouched;
}

/** Untouched notes that the answers no longer ask for go. A front note stays once its folder is in use. */
async function leftovers(survey: SetupState, wanted: Wanted[], result: Reconciled): Promise<void> {
  const paths = new Set(wanted.map(({ path }) => pathKey(path)));
  for (const [key, { surface, note, untouched }] of survey.earlier) {
    const { path, text } = note;
    if (paths.has(key)) continue;
    if (surface === 'skeleton' && (!wantsSkeleton(survey) || survey.ground.isUsed(folderOf(path)))) continue;
    const why = 'Your answers no longer call for it, and you have not edited it.';
    if (untouched) result.changes.push({ surface, kind: 'remove', path, hash: await hashOf(text), why });
    else result.kept.push({ surface, path });
  }
}

/** What must change for the vault to have the wanted notes. `before` holds the paths that the last set-up wanted. */
export async function reconcile(
  survey: SetupState,
  wanted: Wanted[],
  ledger: LedgerEntry[],
  before: string[],
): Promise<Reconciled> {
  const { vault } = survey.library;
  const free = new FreePaths(vault.files.keys(), vault.folders);
  const isTheirs = theirsIn(survey);
  const result: Reconciled = { changes: [], kept: [] };
  for (const note of wanted) {
    const { surface, why } = note;
    const earlier = survey.earlier.get(pathKey(note.path))?.note;
    const path = earlier?.path ?? joinPath(free.folder(folderOf(note.path)), nameOf(note.path));
    const text = await sealed(note);
    // The empty source marks a note that no file gave, as for an import's own folder notes.
    const origin = { source: '', path, hash: await hashOf(text) };
    if (isTheirs(path)) {
      const other = vault.texts.get(path);
      const isFilled = !earlier && other && isFolderNote(other);
      if (!isFilled) result.kept.push({ surface, path });
    } else if (earlier) {
      if (earlier.text.replaceAll('\r\n', '\n') !== text)
        result.changes.push({ surface, kind: 'edit', path, before: earlier.text, after: text, why, origin });
    } else {
      const written = before.includes(note.path) ? ledger.filter(({ target }) => target === path) : [];
      const wasTakenAway = written.some(
        ({ hash }) => surface === 'skeleton' || (surface === 'memory' && hash === origin.hash),
      );
      if (!wasTakenAway) result.changes.push({ surface, kind: 'create', path, content: text, why, origin });
    }
  }
  await leftovers(survey, wanted, result);
  return result;
}
