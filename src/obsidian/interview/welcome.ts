import type { Host } from '../host';
import { notify } from '../ui/notices';
import { isFull, REORGANISING, SEEDING } from './beginnings';
import { interview } from './start';

/** Offers the way to begin that suits the vault, and the interview, once. It does not start the engine. */
export async function welcome(host: Host): Promise<void> {
  const { settings } = host;
  if (settings.current.welcomed || settings.fault || host.signal.aborted) return;
  await settings.change({ welcomed: true });
  if (host.signal.aborted) return;
  const [{ label, run }, offer] = isFull(host.app)
    ? [REORGANISING, 'See a plan for the notes that you have. Nothing moves until you agree.']
    : [SEEDING, 'Bring in a heap of notes, or take three minutes to set this vault up for you.'];
  const actions = [
    { label, act: () => host.run(run) },
    { label: 'Take the interview', act: () => host.run(interview) },
    { label: 'Not now', act: () => undefined },
  ];
  notify(`Welcome to Seedbed. ${offer}`, actions, 0);
}
