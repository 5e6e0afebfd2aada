import { newNoteChanges } from '../../changes/new-note';
import type { Period } from '../../features/savings/period';
import { REGISTRY, registryPath } from '../../features/savings/registry';
import type { Report } from '../../features/savings/report';
import { reportAsNote } from '../../features/savings/report-note';
import { Savings } from '../../features/savings/savings';
import type { ChangeSummary } from '../../model/change-set';
import type { Job } from '../../model/job';
import type { Session } from '../session';

/** The report of time saved. */
export class SavingsCalls {
  private readonly savings: Savings;

  constructor(private readonly session: Session) {
    this.savings = new Savings(session.context);
  }

  timeSaved(period: Period, job: Job): Promise<Report> {
    return this.savings.report(period, job);
  }

  closeTimeSaved(): void {
    this.savings.forget();
  }

  /** Where the user's own registry is, or will be. */
  registryPath(): string {
    return registryPath(this.session.context);
  }

  prepareRegistry(): Promise<ChangeSummary> {
    return this.prepareReportNote(REGISTRY);
  }

  prepareTimeSavedNote(report: Report): Promise<ChangeSummary> {
    return this.prepareReportNote({ title: `Time saved, ${report.period.title}`, text: reportAsNote(report) });
  }

  private async prepareReportNote(note: { title: string; text: string }): Promise<ChangeSummary> {
    const { context } = this.session;
    return this.session.prepare(
      await newNoteChanges(context, { ...note, surface: 'time-saved', folder: context.settings.reportsFolder }),
    );
  }
}
