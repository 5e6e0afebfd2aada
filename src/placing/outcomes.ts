import type { Change, Loss } from '../model/change-set';
import type { Attachment, Document } from '../model/document';
import { byPath } from '../notes/paths';
import { isFromNewerVersion } from '../notes/provenance';
import type { Layout } from './layout';
import type { NoteWriter } from './note-writer';
import type { ImportState } from './import-state';
import type { Update } from './again/updates';

export type Outcome =
  'imported' | 'moved' | 'updated' | 'conflict' | 'attached' | 'unchanged' | 'left out' | 'ignored' | 'failed';

/** What became of one thing in the source. */
export interface FileOutcome {
  path: string;
  outcome: Outcome;
  /** Where it is in the vault. */
  target?: string;
  remarks: string[];
  loses?: Loss;
}

const NEWER = 'A newer version of Seedbed wrote its note, so the note is left alone. Update Seedbed and import again.';
const STAYS_DELETED = 'You deleted it after an earlier import.';

/** One outcome for every document, attachment and skipped file. */
export function fileOutcomes(
  importState: ImportState,
  layout: Layout,
  updates: Update[],
  writer: NoteWriter,
  changes: Change[],
): FileOutcome[] {
  const { heap } = importState;
  const newNotes = new Set(layout.notes.map((note) => note.document));
  const newFiles = new Set(layout.files.map((file) => file.attachment));
  const moved = new Set([...layout.notes, ...layout.files].flatMap(({ from, path }) => (from ? path : [])));
  const updated = new Map(updates.map((update) => [update.document, update]));
  const losses = new Map(changes.flatMap((change) => (change.kind === 'edit' ? [[change.path, change.loses]] : [])));
  const remarksOn = ({ path, remarks }: Document | Attachment): string[] => [
    ...remarks,
    ...(writer.remarks.get(path) ?? []),
  ];

  const ofDocument = (document: Document): FileOutcome => {
    const { path } = document;
    const [target, update] = [writer.notePaths.get(path), updated.get(document)];
    if (moved.has(target ?? '')) return { path, outcome: 'moved', target, remarks: [] };
    if (newNotes.has(document)) return { path, outcome: 'imported', target, remarks: remarksOn(document) };
    if (update?.copy) {
      const remark = update.record.ambiguous
        ? `Several notes could be its own, such as ${update.note.path}, so none of them is changed.`
        : `Your edits stay in ${update.note.path}.`;
      return { path, outcome: 'conflict', target: update.copy, remarks: [remark] };
    }
    if (update) {
      const loses = losses.get(update.note.path);
      return {
        path,
        outcome: 'updated',
        target,
        remarks: [...(loses ? [loses.says] : []), ...remarksOn(document)],
        loses,
      };
    }
    const earlier = importState.notes.get(path);
    if (earlier?.state === 'changed' && isFromNewerVersion(earlier.note.frontmatter.properties))
      return { path, outcome: 'failed', target, remarks: [NEWER] };
    if (target) return { path, outcome: 'unchanged', target, remarks: [] };
    return {
      path,
      outcome: 'left out',
      remarks: [importState.notes.has(path) ? STAYS_DELETED : 'You left it out of the plan.'],
    };
  };
  const ofAttachment = (attachment: Attachment): FileOutcome => {
    const { path } = attachment;
    const target = writer.filePaths.get(path);
    if (moved.has(target ?? '')) return { path, outcome: 'moved', target, remarks: [] };
    if (newFiles.has(attachment))
      return { path, outcome: 'attached', target, remarks: writer.notePaths.has(path) ? [] : remarksOn(attachment) };
    if (target) return { path, outcome: 'unchanged', target, remarks: [] };
    return {
      path,
      outcome: 'left out',
      remarks: [importState.files.has(path) ? STAYS_DELETED : 'Only notes that were left out use it.'],
    };
  };

  return [
    ...heap.documents.map(ofDocument),
    ...heap.attachments.map(ofAttachment),
    ...heap.skipped.map(({ path, outcome, reason }) => ({ path, outcome, remarks: [reason] })),
  ].sort(byPath);
}
