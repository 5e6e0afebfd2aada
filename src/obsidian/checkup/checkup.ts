import type { Stage } from '../../model/job';
import type { Host } from '../host';
import { openNote } from '../open-note';
import { followRecommendation } from '../reorganise';
import { ask } from '../ui/dialog';
import { notify } from '../ui/notices';
import { withProgress } from '../ui/progress';
import { applyOrRefuse } from '../batches/apply';
import { makeFixes } from './apply';
import { JOBS, runJob, type JobName } from './jobs';
import { takeNews } from './memory';
import { showResults, type OpenCheckup } from './results-modal';

const WORK: Record<JobName, { title: string; stages: Stage[] }> = {
  librarian: { title: 'Checking the notes', stages: ['reading'] },
  architect: { title: 'Measuring the vault’s shape', stages: ['reading', 'grouping'] },
};

export async function chooseAndCheckUp(host: Host): Promise<void> {
  const jobs = await ask<readonly JobName[]>(host.app, {
    title: 'Check up on this vault',
    text: 'The librarian checks your notes for broken links, duplicates and the like. The architect looks at the shape of your folders. Nothing changes until you apply it.',
    choices: [
      { label: 'Check both', value: JOBS, look: 'main' },
      { label: 'Notes only', value: ['librarian'] },
      { label: 'Shape only', value: ['architect'] },
    ],
    dismiss: 'Cancel',
  });
  if (jobs) await checkUp(host, jobs);
}

export async function checkUp(host: Host, jobs: readonly JobName[]): Promise<void> {
  await host.settings.check();
  const sitting: OpenCheckup = { ticked: new Set(), page: 0, cursor: 0 };
  for (const job of jobs) {
    const results = await withProgress(host, WORK[job], (watch) => runJob(host, job, watch));
    Object.assign(sitting, results);
  }
  takeNews(host.app, sitting);
  await goThrough(host, sitting);
}

async function goThrough(host: Host, sitting: OpenCheckup): Promise<void> {
  const { app, engine, signal } = host;
  const choice = signal.aborted ? null : await showResults(host, sitting);
  if (choice?.kind === 'follow') return followRecommendation(host, choice.advice);
  if (choice?.kind === 'fix') {
    if (!(await makeFixes(host, [...sitting.ticked]))) return goThrough(host, sitting);
  } else if (choice?.kind === 'save') {
    await engine.prepareShapeNote(choice.report);
    await applyOrRefuse(host, 'Saving the report');
  } else if (choice?.kind === 'open') {
    if (app.vault.getFileByPath(choice.path)) await openNote(app, choice.path);
    else notify(`“${choice.path}” has been moved or deleted since the check-up.`);
    notify('The check-up is still open.', { label: 'Go back', act: () => host.run(() => goThrough(host, sitting)) }, 0);
  }
}
