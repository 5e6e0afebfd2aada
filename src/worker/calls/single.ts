import {
  tableChanges,
  viewTable,
  type TableChoices,
  type TableRequest,
  type TableView,
} from '../../features/table/table';
import {
  transcriptChanges,
  viewTranscript,
  type TranscriptRequest,
  type TranscriptView,
} from '../../features/transcript/transcript';
import type { Choices } from '../../formats/format';
import type { ChangeSummary } from '../../model/change-set';
import type { Job } from '../../model/job';
import type { Source } from '../../model/source';
import type { Session } from '../session';

/** Importing one transcript or table. The source holds the chosen file, and for a table perhaps one to join with. */
export class SingleFileCalls {
  constructor(private readonly session: Session) {}

  viewTranscript(source: Source, choices: Choices, job: Job): Promise<TranscriptView> {
    return viewTranscript(this.session.context, source, choices, job);
  }

  async prepareTranscript(source: Source, request: TranscriptRequest, job: Job): Promise<ChangeSummary> {
    return this.session.prepare(await transcriptChanges(this.session.context, source, request, job));
  }

  viewTable(source: Source, choices: TableChoices): Promise<TableView> {
    return viewTable(source, choices);
  }

  async prepareTable(source: Source, request: TableRequest, job: Job): Promise<ChangeSummary> {
    return this.session.prepare(await tableChanges(this.session.context, source, request, job));
  }
}
