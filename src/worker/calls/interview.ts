import { loadProfile } from '../../changes/profile-file';
import { discover, type Discovery } from '../../features/interview/discover';
import {
  dropDraft,
  loadDraft,
  saveDraft,
  type InterviewDraft,
  type SectionDraft,
} from '../../features/interview/draft';
import { hearSection, isSetUp, openInterview, saveSection, type Opening } from '../../features/interview/interview';
import { countKept, deleteKept, keepRecording, type Recording } from '../../features/interview/transcripts';
import type { Job } from '../../model/job';
import type { Profile, SectionId } from '../../model/profile';
import { Meter } from '../../services/meter';
import type { Session } from '../session';

/** The questions, up to the saved profile. */
export class InterviewCalls {
  /** One cap covers all the answers from one opening to the next. */
  private meter = new Meter(0);

  constructor(private readonly session: Session) {}

  openInterview(): Promise<Opening> {
    const { context } = this.session;
    this.meter = new Meter(context.settings.spendingCap);
    return openInterview(context);
  }

  /** Null unless an interview was left half done. */
  async unfinishedInterview(): Promise<{ draft: InterviewDraft; completed: SectionId[] } | null> {
    const { context } = this.session;
    const draft = await loadDraft(context);
    return draft && { draft, completed: (await loadProfile(context))?.completed ?? [] };
  }

  isSetUp(): Promise<boolean> {
    return isSetUp(this.session.context);
  }

  discoverVault(job: Job): Promise<Discovery> {
    return discover(this.session.context, job);
  }

  hearSection(id: SectionId, draft: SectionDraft, job: Job): Promise<SectionDraft> {
    return hearSection(this.session.context, this.meter, { id, draft }, job);
  }

  saveSection(id: SectionId, answers: Profile, draft: SectionDraft): Promise<Profile> {
    return saveSection(this.session.context, { id, answers, draft });
  }

  /** Null deletes it. */
  storeInterviewDraft(draft: InterviewDraft | null): Promise<void> {
    const { context } = this.session;
    return draft ? saveDraft(context, draft) : dropDraft(context);
  }

  keepRecording(id: SectionId, recording: Recording): Promise<void> {
    return keepRecording(this.session.context, id, recording);
  }

  countTranscripts(): Promise<number> {
    return countKept(this.session.context);
  }

  deleteTranscripts(): Promise<void> {
    return deleteKept(this.session.context);
  }
}
