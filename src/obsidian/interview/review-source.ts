import { QUESTIONS } from '../../features/interview/questions';
import { SECTIONS } from '../../model/profile';
import { STATE_FOLDER } from '../../model/vault';
import { makeWay } from '../sidebar';
import type { ReviewSource } from '../review/sources';
import { interview } from './start';

export const unfinishedInterview: ReviewSource = {
  heading: 'Interview',
  async items(host) {
    const left = (await host.app.vault.adapter.exists(STATE_FOLDER)) && (await host.engine.unfinishedInterview());
    if (!left) return [];
    const { draft, completed } = left;
    const step = draft.step ?? SECTIONS.find((id) => !completed.includes(id) || draft.sections[id]);
    const detail = step
      ? `Stopped at “${QUESTIONS[step].title}”. Dismissing keeps only the steps that you saved.`
      : 'Your answers are saved, and the vault is not set up from them yet.';
    return [{ id: 'interview', title: 'Finish the interview', detail, sure: false, acceptLabel: 'Continue' }];
  },
  accept(host) {
    makeWay(host);
    // It has a window of its own, so it runs after this task, as the command does.
    host.run(interview);
    return Promise.resolve();
  },
  dismiss: (host) => host.engine.storeInterviewDraft(null),
};
