import { IndexKeeper } from '../../features/indexes/refresh';
import type { Job } from '../../model/job';
import type { Session } from '../session';

/** Keeping indexes true. */
export class IndexCalls {
  private readonly keeper: IndexKeeper;

  constructor(session: Session) {
    this.keeper = new IndexKeeper(session.context);
  }

  refreshIndexes(touched: string[], inUse: string[], job: Job): Promise<{ changed: string[]; waiting: boolean }> {
    return this.keeper.refresh(touched, inUse, job);
  }
}
