import type { Change, ChangeSet, Edit } from '../../model/change-set';
import type { Job } from '../../model/job';
import type { Plan } from '../../model/plan';
import { FileIndex } from '../../notes/links/file-index';
import { generatedFrom, importedFrom } from '../../notes/provenance';
import { folderSetting } from '../../plan/draft';
import { dayOf } from '../../text/dates';
import { counted, tally } from '../../text/wording';
import { accountsOf, type Account, type Outcome } from './accounts';
import { explanationsOf } from './explanations';
import { folderChanges, placeFolderNotes, type FolderNotePlace } from './folder-changes';
import { layOut, type Layout } from './layout';
import { NoteWriter } from './note-writer';
import { pinLinks } from './pin-links';
import { reportOf } from './report';
import type { Situation } from './situation';
import { findUpdates, recordUserEdits, updateChange } from './updates';
import { UserEdits } from './user-edits';

export const SURFACE = 'seed-projects';

export interface Import {
  changeSet: ChangeSet;
  accounts: Account[];
}

async function newFiles(layout: Layout, writer: NoteWriter, job: Job): Promise<Change[]> {
  const changes: Change[] = [];
  const total = layout.notes.length + layout.files.length;
  for (const { document, title, group, inInbox, path } of layout.notes) {
    await job.report('preparing', changes.length, total);
    const content = writer.note(document, path, { title, disposition: inInbox ? group.type : undefined });
    changes.push({
      kind: 'create',
      path,
      content,
      why: `Imported from ${document.path}.`,
      times: document.times,
      origin: writer.originOf(document),
    });
  }
  for (const { attachment, path } of layout.files) {
    await job.report('preparing', changes.length, total);
    const content = await writer.file(attachment, path);
    changes.push({
      kind: 'create',
      path,
      content,
      why: `Copied from ${attachment.path}.`,
      times: attachment.times,
      origin: writer.originOf(attachment),
    });
  }
  return changes;
}

function countsOf(layout: Layout, folderNotes: FolderNotePlace[], changes: Change[]): ChangeSet['counts'] {
  const projectNotes = folderNotes.filter((note) => note.kind !== 'index').length;
  const inInbox = layout.notes.filter((note) => note.inInbox).length;
  return [
    tally(layout.notes.length - inInbox, 'Note filed', 'Notes filed'),
    tally(inInbox, 'Note in the inbox', 'Notes in the inbox'),
    tally(layout.files.length, 'Attachment'),
    tally(projectNotes, 'Project note'),
    tally(folderNotes.length - projectNotes, 'Index note'),
    tally(changes.filter((change) => change.kind === 'edit').length, 'Existing note changed', 'Existing notes changed'),
  ].filter(({ count }) => count > 0);
}

function warningsOf(accounts: Account[], writer: NoteWriter): string[] {
  const warning = (outcome: Outcome, sentence: (count: number) => string): string[] => {
    const some = accounts.filter((account) => account.outcome === outcome);
    const names = some.slice(0, 3).map(({ path, remarks }) => `${path}: ${remarks.join(' ')}`);
    return some.length === 0
      ? []
      : [[sentence(some.length), ...names, some.length > 3 ? 'The report lists the rest.' : ''].join(' ').trim()];
  };
  return [
    ...warning('failed', (count) => `${counted(count, 'file')} could not be imported.`),
    ...warning(
      'conflict',
      (count) =>
        `${counted(count, 'note')} changed both in the source and in the vault. The new version comes as a separate note.`,
    ),
    ...(writer.switchedOff > 0
      ? [
          `Scripts in ${counted(writer.switchedOff, 'note')} are switched off, so that no plugin runs them. To keep them working, trust this folder and import again.`,
        ]
      : []),
  ];
}

function termsOf(writer: NoteWriter, folderNotes: FolderNotePlace[], hasNotes: boolean): Set<string> {
  const provenance = hasNotes ? importedFrom('', { path: '', hash: '', inlined: true }) : generatedFrom('');
  const aboutFolders = folderNotes.flatMap(({ group }) => [
    `#${group.type}/…`,
    group.type === 'project' ? 'audience' : '',
  ]);
  return new Set([...Object.keys(provenance), ...writer.added, ...aboutFolders]);
}

/** Every change that a plan needs. There are none when the vault has it all already. */
export async function importChanges(
  plan: Plan,
  situation: Situation,
  job: Job,
  extent: 'whole' | 'notes only' = 'whole',
): Promise<Import> {
  const { context, place, vault } = situation;
  const edits = new UserEdits(situation.ledger);
  const day = dayOf(context.clock.now());

  const layout = await layOut(plan, situation);
  const updates = await findUpdates(situation, edits, layout.free);
  const folderNotes = extent === 'whole' ? await placeFolderNotes(layout, situation, edits) : [];
  const report = layout.free.claim(
    folderSetting(context.settings, 'reportsFolder'),
    `${day} Import of ${place.name}`,
    'md',
  );
  const placed = [...layout.notes, ...layout.files, ...folderNotes.filter((note) => !note.replaces)];
  const paths = [...placed.map(({ path }) => path), ...updates.flatMap(({ copy }) => copy ?? []), report];
  const after = new FileIndex([...vault.files.keys(), ...paths]);

  const writer = new NoteWriter(situation, layout, after);
  const changes = [
    ...(await newFiles(layout, writer, job)),
    ...updates.map((update) => updateChange(update, writer)),
    ...(await folderChanges(folderNotes, layout, situation, after, job)),
  ];
  const accounts = accountsOf(situation, layout, updates, writer);

  if (changes.length > 0) {
    const rewritten = new Set(changes.map((change) => change.path));
    const pinned = (await pinLinks(situation, { paths, after }, edits, job)).filter(
      (edit) => !rewritten.has(edit.path),
    );
    const others = new Map<string, Edit>(pinned.map((edit) => [edit.path, edit]));
    await recordUserEdits(situation, edits, others, job);
    for (const edit of others.values()) changes.push(edit);
  }
  if (changes.length > 0 && extent === 'whole') {
    changes.push(
      ...reportOf({ source: place.name, day, accounts, folderNotes, after, path: report, free: layout.free }),
    );
  }

  const changeSet: ChangeSet = {
    surface: SURFACE,
    title: `Seeded from “${place.name}”`,
    changes,
    counts: countsOf(layout, folderNotes, changes),
    explanations: explanationsOf(termsOf(writer, folderNotes, layout.notes.length + updates.length > 0)),
    warnings: warningsOf(accounts, writer),
    report: changes.length > 0 ? report : undefined,
  };
  return { changeSet, accounts };
}
