import { strToU8, zipSync } from 'fflate';
import { parse } from 'yaml';
import { Seeding } from '../../../src/features/seed/seeding';
import { startJob } from '../../../src/model/job';
import { moveNotes } from '../../../src/plan/edits';
import { splitGroup } from '../../../src/plan/reshape';
import { LONG_AGO, memorySource } from '../../memory-source';

/** Imports files from end to end, and gives where each went. `edit` stands for the user at the plan. */
export async function seed(
  context,
  files,
  { name = 'Heap', edit = (plan) => plan, source = memorySource(files, name), sameSource = undefined } = {},
) {
  const seeding = await Seeding.start(context, source, startJob());
  const plan = edit(await seeding.propose({ regroup: false, sameSource }, startJob()));
  const question = seeding.question();
  const { changeSet, accounts } = await seeding.prepare(plan, startJob());
  const outcome = changeSet.changes.length > 0 ? await seeding.apply(startJob()) : null;
  const targetOf = (path) => accounts.find((account) => account.path === path)?.target;
  const textOf = (path) => context.vault.text(targetOf(path));
  return { plan, question, changeSet, accounts, outcome, targetOf, textOf };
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

/** The text of each note that the user sees, without the reports. */
export const notesIn = (vault): Record<string, string> =>
  Object.fromEntries(
    Object.entries<string>(vault.snapshot()).filter(([path]) => /^(?!\.|Seedbed\/\d).*\.md$/.test(path)),
  );

/** An index quotes its notes, which must not pass for keeping their text. */
export const isIndex = (text) => /^generated_by:/m.test(text) && !/^source_path:/m.test(text);

export const holding = (vault, text) =>
  Object.entries(notesIn(vault)).flatMap(([path, note]) => (note.includes(text) && !isIndex(note) ? path : []));

export const zipOf = (texts) =>
  zipSync(Object.fromEntries(Object.entries<string>(texts).map(([path, text]) => [path, strToU8(text)])), {
    mtime: LONG_AGO,
  });

export const propertiesOf = (note) => parse(/^---\r?\n([^]*?)^---/m.exec(note)[1]);
export const bodyOf = (note) => note.replace(/^---\r?\n[^]*?^---\r?\n/m, '');
