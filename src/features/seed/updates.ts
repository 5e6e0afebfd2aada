import type { Change, Edit } from '../../model/change-set';
import type { Document } from '../../model/document';
import type { Job } from '../../model/job';
import { wikilink } from '../../notes/escape';
import type { FreePaths } from '../../notes/names';
import { joinPath, stemOf } from '../../notes/paths';
import { isFromNewerVersion, provenanceIn } from '../../notes/provenance';
import type { VaultText } from '../../notes/vault-scan';
import { folderSetting } from '../../plan/draft';
import type { NoteWriter } from './note-writer';
import type { Situation } from './situation';
import { withEditRecorded, type UserEdits } from './user-edits';

/** A note whose source has changed since it was imported. */
export interface Update {
  document: Document;
  note: VaultText;
  /** Where the new version goes instead, when the note may hold the user's own edits. */
  copy?: string;
}

export async function findUpdates(situation: Situation, edits: UserEdits, free: FreePaths): Promise<Update[]> {
  const folder = joinPath(folderSetting(situation.context.settings, 'reportsFolder'), 'Conflicts');
  const updates: Update[] = [];
  for (const document of situation.heap.documents) {
    const earlier = situation.notes.get(document.path);
    if (earlier?.state !== 'changed' || isFromNewerVersion(earlier.note.frontmatter.properties)) continue;
    const { note } = earlier;
    const untouched = (await edits.of(note)) === 'none';
    updates.push({
      document,
      note,
      copy: untouched ? undefined : free.claim(folder, `${stemOf(note.path)} (new version)`, 'md'),
    });
  }
  return updates;
}

export function updateChange({ document, note, copy }: Update, writer: NoteWriter): Change {
  const shared = { times: document.times, origin: writer.originOf(document) };
  if (copy === undefined) {
    const { disposition } = note.frontmatter.properties;
    const extras = { title: document.title, disposition: typeof disposition === 'string' ? disposition : undefined };
    const after = writer.note(document, note.path, extras);
    return { kind: 'edit', path: note.path, before: note.text, after, why: 'Its source has changed.', ...shared };
  }
  const properties = { conflicts_with: wikilink(writer.after.wikiTarget(note.path)) };
  const content = writer.note(document, copy, { title: stemOf(copy), properties });
  const why = `The new version of ${note.path}, which keeps your edits.`;
  return { kind: 'create', path: copy, content, why, ...shared };
}

/** Adds the record of a user's edit to the edits that a change makes anyway, which are keyed by path. */
export async function recordUserEdits(
  notes: VaultText[],
  edits: UserEdits,
  planned: Map<string, Edit>,
  job: Job,
): Promise<void> {
  for (const note of notes) {
    await job.report('preparing', 0, 0);
    const { path, text, created, modified, frontmatter } = note;
    const provenance = provenanceIn(frontmatter.properties);
    if (
      !provenance ||
      isFromNewerVersion(provenance) ||
      provenance.last_user_edit ||
      (await edits.of(note)) !== 'edited'
    )
      continue;
    const why = 'Records that you edited it, so that no import replaces it.';
    const edit = planned.get(path) ?? {
      kind: 'edit',
      path,
      before: text,
      after: text,
      why,
      times: { created, modified },
    };
    const after = withEditRecorded(edit.after, modified);
    if (after !== text) planned.set(path, { ...edit, after });
  }
}
