import { loadProfile } from '../../changes/profile-file';
import { planSetUp, type SetUp, type SetUpView } from '../../features/interview/setup/setup';
import { saveLast, type LastSetUp } from '../../features/interview/setup/state';
import type { Surface } from '../../features/interview/setup/surfaces';
import type { ChangeSummary } from '../../model/change-set';
import type { Job } from '../../model/job';
import { emptyProfile } from '../../model/profile';
import type { Session } from '../session';

/** The last step of the interview, from the saved profile. The page changes the settings. */
export class SetUpCalls {
  constructor(private readonly session: Session) {}

  /** What each surface would do, with none left out. */
  async viewSetUp(job: Job): Promise<SetUpView> {
    return (await this.plannedSetUp([], job)).view;
  }

  async prepareSetUp(
    leftOut: Surface[],
    job: Job,
  ): Promise<{ view: SetUpView; summary: ChangeSummary; record: LastSetUp }> {
    const { changeSet, ...rest } = await this.plannedSetUp(leftOut, job);
    return { ...rest, summary: this.session.prepare(changeSet) };
  }

  recordSetUp(record: LastSetUp): Promise<void> {
    return saveLast(this.session.context, record);
  }

  private async plannedSetUp(leftOut: Surface[], job: Job): Promise<SetUp> {
    const { context } = this.session;
    return planSetUp(context, (await loadProfile(context)) ?? emptyProfile(), leftOut, job);
  }
}
