import { parse } from 'yaml';
import { Seeding } from '../../../src/features/seed/seeding';
import { startJob } from '../../../src/model/job';
import { moveNotes, splitGroup } from '../../../src/plan/edits';
import { memorySource } from '../../memory-source';

/** Imports files from end to end, and gives where each went. `edit` stands for the user at the plan. */
export async function seed(
  context,
  files,
  { name = 'Heap', edit = (plan) => plan, source = memorySource(files, name) } = {},
) {
  const seeding = await Seeding.start(context, source, startJob());
  const plan = edit(await seeding.propose({ regroup: false }, startJob()));
  const { changeSet, accounts } = await seeding.prepare(plan, startJob());
  const outcome = changeSet.changes.length > 0 ? await seeding.apply(startJob()) : null;
  const targetOf = (path) => accounts.find((account) => account.path === path)?.target;
  const textOf = (path) => context.vault.text(targetOf(path));
  return { plan, changeSet, accounts, outcome, targetOf, textOf };
}

/** An edit that files notes under References, in a folder for each key. */
export const into = (folders) => (proposed) => {
  const loose = moveNotes(
    proposed,
    proposed.notes.map((note) => note.path),
    'unclassified',
  );
  return Object.entries(folders).reduce((plan, [label, paths]) => splitGroup(plan, paths, label), loose);
};

export const propertiesOf = (note) => parse(/^---\r?\n([^]*?)^---/m.exec(note)[1]);
export const bodyOf = (note) => note.replace(/^---\r?\n[^]*?^---\r?\n/m, '');
