import type { Job } from '../../model/job';
import type { ModelChoice } from '../../services/models/provider';
import { listModels, testEmbeddings, testModel, testSpeech } from '../../services/try-out';
import type { Session } from '../session';

/** Trying a service from the settings. A test gives a sentence for the user, or rejects with one. */
export class ConnectionCalls {
  constructor(private readonly session: Session) {}

  listModels(account: 'anthropic' | 'compatible', job: Job): Promise<ModelChoice[]> {
    return listModels(this.session.context, account, job);
  }

  testModel(job: Job): Promise<string> {
    return testModel(this.session.context, job);
  }

  testEmbeddings(job: Job): Promise<string> {
    return testEmbeddings(this.session.context, job);
  }

  testSpeech(job: Job): Promise<string> {
    return testSpeech(this.session.context, job);
  }
}
