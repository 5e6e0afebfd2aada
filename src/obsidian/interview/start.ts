import { firstUnfinished } from '../../features/interview/answers';
import type { SectionId } from '../../model/profile';
import type { Host } from '../host';
import { showDialog } from '../ui/dialog';
import { setUpVault } from './setup';
import { InterviewSession } from './session';
import { InterviewWindow } from './window';

/** True if the user went on to set up the vault, and false if they closed the window. */
async function askQuestions(session: InterviewSession, step: SectionId | null, warning?: string): Promise<boolean> {
  let closing: Promise<void> | undefined;
  const onwards = await showDialog<true>(
    session.host.app,
    { title: 'Interview', classes: ['seedbed-interview'] },
    (modal, answer) => {
      const view = new InterviewWindow(modal, session, () => answer(true));
      view.goTo(step, { redo: !firstUnfinished(session.profile), warning });
      return () => void (closing = view.close());
    },
  );
  await closing;
  await session.pause();
  return onwards ?? false;
}

/** From the first question, or from where the user stopped, to a vault that is set up. */
export async function interview(host: Host): Promise<void> {
  await host.settings.check();
  const opening = await host.engine.openInterview();
  const session = new InterviewSession(host, opening);
  let onwards = await askQuestions(session, session.step, opening.warnings.join('\n'));
  while (onwards) {
    if ((await setUpVault(host)) === 'done') return session.end();
    onwards = !host.signal.aborted && (await askQuestions(session, null));
  }
}
