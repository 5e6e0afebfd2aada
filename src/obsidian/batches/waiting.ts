import type { PendingImport } from '../../features/seed/pending';
import { Cancelled, isProblem, messageOf } from '../../model/problem';
import type { Host } from '../host';
import { ask } from '../ui/dialog';

/** The plan that waits. For one that cannot be read, it offers to set it aside, and is cancelled if the user declines. */
export async function loadWaiting({ app, engine }: Host): Promise<PendingImport | null> {
  try {
    return await engine.loadPending();
  } catch (error) {
    if (!isProblem(error)) throw error;
    const agreed = await ask(app, {
      title: 'The waiting plan cannot be read',
      text: `${messageOf(error)}\n\nSet it aside to start a new plan. Its file is kept under another name, and your notes are not touched.`,
      choices: [{ label: 'Set it aside', value: true }],
      dismiss: 'Cancel',
    });
    if (!agreed) throw new Cancelled('Cancelled.');
    await engine.setAsidePending();
    return null;
  }
}
