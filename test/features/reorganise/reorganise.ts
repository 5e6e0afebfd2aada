import { Reorganising } from '../../../src/features/reorganise/reorganising';
import { startJob } from '../../../src/model/job';

/** Reorganises from end to end. `edit` stands for the user at the plan, and `meanwhile` for them during the review. */
export async function reorganise(context, { folder = '', edit = (plan) => plan, meanwhile = () => {} } = {}) {
  const planning = new Reorganising(context, { kind: 'vault', path: folder, name: folder || 'Vault' });
  const plan = edit(await planning.propose({}, startJob()));
  const { changeSet, accounts } = await planning.prepare(plan, startJob());
  meanwhile();
  const outcome = changeSet.changes.length > 0 ? await planning.apply(startJob()) : null;
  const targetOf = (path) => accounts.find((account) => account.path === path)?.target ?? path;
  return { plan, changeSet, outcome, targetOf };
}

export const filesOf = (notes, folder = '') =>
  Object.fromEntries(notes.map(({ path, text }) => [folder ? `${folder}/${path}` : path, text]));
