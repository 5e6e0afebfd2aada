import * as z from 'zod/mini';
import type { Change, Edit } from '../../model/change-set';
import type { Document } from '../../model/document';
import type { Job } from '../../model/job';
import { messagePlaceSchema } from '../../model/message';
import { wikilink } from '../../notes/escape';
import type { FreePaths } from '../../notes/names';
import { joinPath, stemOf } from '../../notes/paths';
import { isFromNewerVersion, provenanceIn } from '../../notes/provenance';
import type { VaultText } from '../../notes/vault-scan';
import { folderSetting } from '../../plan/roots';
import { jsonIn } from '../../text/json';
import { guarded, type Keeping } from './lost-text';
import { mergeMessages } from './merge-messages';
import type { NoteWriter } from '../note-writer';
import type { ImportState } from '../import-state';
import type { ImportRecord } from './records';
import { withEditRecorded, type UserEdits } from '../user-edits';

/** A note whose source has changed since it was imported. */
export interface Update {
  document: Document;
  note: VaultText;
  record: ImportRecord;
  /** Where the new version goes instead, when the note may hold the user's own edits or be their copy. */
  copy?: string;
}

export async function findUpdates(importState: ImportState, edits: UserEdits, free: FreePaths): Promise<Update[]> {
  const folder = joinPath(folderSetting(importState.context.settings, 'reportsFolder'), 'Conflicts');
  const updates: Update[] = [];
  for (const document of importState.heap.documents) {
    const earlier = importState.notes.get(document.path);
    if (earlier?.state !== 'changed' || isFromNewerVersion(earlier.note.frontmatter.properties)) continue;
    const { note, record } = earlier;
    const untouched = !record.ambiguous && !record.edited && (await edits.of(note)) === 'none';
    updates.push({
      document,
      note,
      record,
      copy: untouched ? undefined : free.claim(folder, `${stemOf(note.path)} (new version)`, 'md'),
    });
  }
  return updates;
}

function conflictCopy({ document, note }: Update, path: string, writer: NoteWriter): Change {
  const properties = { conflicts_with: wikilink(writer.after.wikiTarget(note.path)) };
  const content = writer.note(document, path, { title: stemOf(path), properties, unmarked: false });
  const why = `The new version of ${note.path}, which keeps your edits.`;
  const origin = { ...writer.originOf({ ...document, messages: undefined }), role: 'conflict' as const };
  return { kind: 'create', path, content, why, times: document.times, origin };
}

/** Messages are merged, since their sources forget old ones. Any other note is replaced, and what it loses is kept or named. */
export function updateChanges(update: Update, writer: NoteWriter, keeping: Keeping): Change[] {
  const { document, note, record, copy } = update;
  if (copy !== undefined) return [conflictCopy(update, copy, writer)];
  const { disposition } = note.frontmatter.properties;
  // A note stays the way it came, whatever the setting is now.
  const unmarked = record.entry?.unmarked ?? false;
  const reason = typeof disposition === 'string' ? disposition : undefined;
  const extras = { title: document.title, disposition: reason, unmarked };
  const next = { text: writer.note(document, note.path, extras), messages: document.messages };
  const recorded = record.entry?.hash === record.hash ? jsonIn(record.entry?.messages ?? '') : undefined;
  const messages = z.array(messagePlaceSchema).safeParse(recorded).data;
  const merged = next.messages && mergeMessages({ text: note.text, messages }, next);

  const origin = writer.originOf({ ...document, messages: merged?.messages }, unmarked ? next.text : undefined);
  const { source, path } = record.entry ?? record;
  if (source !== origin.source || path !== origin.path) origin.was = { source, path };
  const shared = { kind: 'edit', path: note.path, before: note.text, origin } as const;
  if (!merged)
    return guarded({ ...shared, after: next.text, why: 'Its source has changed.', times: document.times }, keeping);
  const times = {
    created: Math.min(document.times.created, note.created),
    modified: Math.max(document.times.modified, note.modified),
  };
  return [{ ...shared, after: merged.text, why: 'Its source has changed. The messages that it had stay.', times }];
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
