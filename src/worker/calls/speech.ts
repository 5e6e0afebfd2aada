import type { Job } from '../../model/job';
import { transcribe } from '../../services/speech/transcribe';
import type { Session } from '../session';

export class SpeechCalls {
  constructor(private readonly session: Session) {}

  transcribe(wav: Uint8Array, job: Job): Promise<string> {
    return transcribe(this.session.context, wav, job);
  }
}
