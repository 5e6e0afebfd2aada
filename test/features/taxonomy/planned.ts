import { saveProfile } from '../../../src/changes/profile-file';
import { Seeding } from '../../../src/features/seed/seeding';
import { assist } from '../../../src/features/taxonomy/assist';
import { offerFor } from '../../../src/features/taxonomy/offer';
import { startJob } from '../../../src/model/job';
import { emptyProfile } from '../../../src/model/profile';
import { fakeAnthropic } from '../../fakes/anthropic';
import { librarian, looseHeap } from '../../fakes/librarian';
import { claudeAt, onlineContext } from '../../fakes/online';
import { memorySource } from '../../memory-source';

/** An offline plan, with a fake Claude set up and not yet asked. */
export async function planned({
  files = looseHeap(),
  settings = {},
  think = librarian,
  regroup = false,
  outline = undefined,
  profile = undefined,
  inVault = {},
  ...device
} = {}) {
  const claude = await fakeAnthropic(think);
  const context = onlineContext({ ...claudeAt(claude), ...settings }, { files: inVault, ...device });
  if (profile) await saveProfile(context, { ...emptyProfile(), ...profile });
  const restart = () => Seeding.start(context, memorySource(files), startJob());
  const seeding = await restart();
  const offline = await seeding.propose(
    { regroup, outline: outline && { text: outline, name: 'Outline' } },
    startJob(),
  );
  const material = await seeding.material(startJob());
  const offer = () => offerFor(offline, material, 'plan');
  const agree = (job = startJob()) => assist(offline, material, 'plan', job);
  return { claude, context, seeding, offline, material, offer, agree, restart };
}

export const folderOfNote = (plan, path) =>
  plan.groups.find(({ id }) => id === plan.notes.find((note) => note.path === path).group)?.folder;
export const sentTo = (...fakes) => fakes.flatMap(({ requests }) => requests.map(({ bytes }) => String(bytes))).join();
