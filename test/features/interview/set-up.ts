import { applyChanges } from '../../../src/changes/apply';
import { planSetUp } from '../../../src/features/interview/setup/setup';
import { saveLast } from '../../../src/features/interview/setup/state';
import { startJob } from '../../../src/model/job';
import { profileSchema } from '../../../src/model/profile';

export const CONSULTANT = {
  completed: ['a', 'b', 'c', 'd', 'e'],
  name: 'Ines Varga',
  assistant: 'yes',
  timeZone: 'Europe/Lisbon',
  tools: ['Notion', 'Zoom'],
  role: 'Lighting consultant',
  organisation: 'Farol Studio',
  industry: 'Architecture',
  projects: [
    { name: 'Harbour lighting', aliases: ['Quayside'], about: 'New lamps along the north quay' },
    { name: 'Museum wing' },
  ],
  people: [{ name: 'Tomas Reis', aliases: ['Tom'], about: 'The harbour master' }],
  cadence: 'Site visits on Tuesdays, writing on Fridays',
  audience: 'clients',
  method: 'projects',
  freshVault: true,
  noteKinds: ['meetings', 'decisions'],
  sensitiveFolders: ['Contracts'],
  autonomy: 'auto',
  checkup: 'librarian',
};

export const plan = (context, answers, leftOut = []) =>
  planSetUp(context, profileSchema.parse(answers), leftOut, startJob());

/** Sets up from end to end, as the page does. */
export async function setUp(context, answers, leftOut = []) {
  const planned = await plan(context, answers, leftOut);
  const { changeSet, view, record } = planned;
  const outcome = changeSet.changes.length > 0 ? await applyChanges(context, changeSet, startJob()) : null;
  if (outcome && outcome.kind !== 'applied') throw new Error(JSON.stringify(outcome));
  Object.assign(context.settings, view.settings);
  await saveLast(context, record);
  const changed = changeSet.changes.map(({ kind, path }) => `${kind} ${path}`);
  return { ...planned, outcome, changed, kept: view.surfaces.flatMap(({ kept }) => kept) };
}
