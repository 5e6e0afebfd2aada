import type { SourceName } from '../../model/garden-settings';
import type { Job } from '../../model/job';
import type { ModelChoice } from '../../services/models/provider';
import { listModels, testEmbeddings, testModel, testSource, testSpeech } from '../../services/try-out';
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

  testSource(source: SourceName, job: Job): Promise<string> {
    return testSource(this.session.context, source, job);
  }

  testSpeech(job: Job): Promise<string> {
    return testSpeech(this.session.context, job);
  }
}
