import type { Host } from '../host';
import { seedFromFolder } from '../seed/start';
import { notify } from '../ui/notices';
import { interview } from './start';

/** Offers the two ways to begin, once. It does not start the engine. */
export async function welcome(host: Host): Promise<void> {
  const { settings } = host;
  if (settings.current.welcomed || settings.fault || host.signal.aborted) return;
  await settings.change({ welcomed: true });
  if (host.signal.aborted) return;
  const actions = [
    { label: 'Seed vault from folder', act: () => host.run(seedFromFolder) },
    { label: 'Take the interview', act: () => host.run(interview) },
    { label: 'Not now', act: () => undefined },
  ];
  notify(
    'Welcome to Seedbed. Bring in a heap of notes, or take three minutes to set this vault up for you.',
    actions,
    0,
  );
}
