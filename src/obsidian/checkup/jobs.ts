import type { ArchitectReport } from '../../features/checkup/architect/report';
import type { LibrarianResult } from '../../features/checkup/librarian/finding';
import type { Watch } from '../../worker/engine';
import type { Host } from '../host';

export const JOBS = ['librarian', 'architect'] as const;
export type JobName = (typeof JOBS)[number];

export interface Results {
  librarian?: LibrarianResult;
  architect?: ArchitectReport;
}

/** Neither job changes a note, or the changes that are under review. */
export async function runJob({ engine }: Host, job: JobName, watch: Watch): Promise<Results> {
  return job === 'librarian'
    ? { librarian: await engine.librarian(watch) }
    : { architect: await engine.architect(watch) };
}
