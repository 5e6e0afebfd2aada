import type { ChangeSet } from '../../model/change-set';
import type { Context } from '../../model/context';
import type { Heap } from '../../model/heap';
import type { Job } from '../../model/job';
import type { Plan } from '../../model/plan';
import { Problem } from '../../model/problem';
import { folderFault } from '../../notes/names';
import { extensionOf } from '../../notes/paths';
import { emptyPlan } from '../../plan/draft';
import { withHomes } from '../../plan/chosen-folders';
import { hashOf } from '../../text/bytes';
import { importChanges } from './import-changes';
import { importStateOf } from '../../placing/import-state';

interface Destination {
  folder: string;
  type: 'meeting' | 'reference';
  /** For the audit log and for history. */
  surface: string;
  title: string;
}

function planFor({ documents }: Heap, source: string, home: Destination, { settings, clock }: Context): Plan {
  return withHomes(
    emptyPlan(source, settings, clock.now()),
    documents.map((document) => ({ ...document, home })),
  );
}

/**
 * The changes that put one file's notes into one folder, with no plan, index or report. `report` is the note or Base to
 * open afterwards, even when the vault has it already and nothing changes.
 */
export async function importInto(context: Context, heap: Heap, destination: Destination, job: Job): Promise<ChangeSet> {
  const fault = folderFault(destination.folder);
  if (fault) throw new Problem(`“${destination.folder}” cannot be a folder: ${fault}.`);
  // Zoom gives every meeting's file the same name, so a single file is known by its content and never by its name.
  const name = `File ${(await hashOf(heap.documents.map((document) => document.hash).join())).slice(0, 8)}`;
  const importState = await importStateOf(
    { context, heap, place: { kind: 'picked', path: name, name } },
    job,
    'preparing',
  );
  const { changeSet, accounts } = await importChanges(planFor(heap, name, destination, context), importState, job, {
    folderNotes: false,
    report: false,
  });
  const targets = accounts.flatMap((account) => account.target ?? []);
  const report = ['base', 'md']
    .map((extension) => targets.find((path) => extensionOf(path) === extension))
    .find(Boolean);
  return { ...changeSet, surface: destination.surface, title: destination.title, report };
}
