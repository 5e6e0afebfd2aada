import type { Context } from '../../../model/context';
import type { Job } from '../../../model/job';
import { stemOf } from '../../../notes/paths';
import { hashOf } from '../../../text/bytes';
import type { CheckResult } from './check';
import type { Finding, Fix, LibrarianOptions, LibrarianResult } from './finding';
import { openLibrary } from './library';
import { CHECKS } from './list';
import { keepFindings } from './state';

const FIX_LABELS: Record<Fix['kind'], string> = { link: 'Fix link', property: 'Add', move: 'Move', merge: 'Merge' };

async function findingOf(check: string, { facts, fix, ...found }: CheckResult): Promise<Finding> {
  const id = await hashOf(JSON.stringify([check, ...facts]));
  const finding = { id, check, title: stemOf(found.path), related: [], sure: false, ...found };
  return fix ? { ...finding, fix, fixLabel: FIX_LABELS[fix.kind] } : finding;
}

/** Runs every check, and stores the fixes that wait. It changes no note. */
export async function runLibrarian(
  context: Context,
  job: Job,
  options: LibrarianOptions = {},
): Promise<LibrarianResult> {
  const library = await openLibrary(context, options, job);
  const all = new Map<string, Finding>();
  for (const check of CHECKS) {
    for (const found of await check.find(library, job)) {
      await job.report('finding', 0, 0);
      const finding = await findingOf(check.name, found);
      if (!all.has(finding.id)) all.set(finding.id, finding);
    }
  }
  const { findings, waiting } = await keepFindings(context, [...all.values()]);
  const checks = CHECKS.map(({ name, heading }) => ({
    check: name,
    heading,
    count: findings.filter(({ check }) => check === name).length,
  }));
  return { notes: library.notes.length, checks, findings, waiting, dismissed: all.size - findings.length };
}
