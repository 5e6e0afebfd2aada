import type { Notice, Plugin } from 'obsidian';
import { tick, type Schedule } from '../../features/checkup/schedule';
import { WEEKDAYS } from '../../model/checkup-settings';
import { messageOf } from '../../model/problem';
import type { Settings } from '../../model/settings';
import { counted } from '../../text/wording';
import { isThisDevice } from '../device';
import type { Host } from '../host';
import { unwatched } from '../inbox/filing';
import { notify } from '../ui/notices';
import { checkUp } from './checkup';
import { JOBS, runJob, type JobName, type Results } from './jobs';
import { recall, remember, takeNews } from './memory';

/** Looking at the clock survives sleep, which one long timeout would not. The first look leaves start-up and sync a minute. */
const TICK_MS = 60_000;

function scheduleOf(job: JobName, settings: Settings): Schedule | null {
  if (job === 'architect')
    return settings.architectTimer
      ? { days: [WEEKDAYS.indexOf(settings.architectDay)], time: settings.architectTime }
      : null;
  const days = settings.librarianDays === 'daily' ? [...WEEKDAYS.keys()] : [1, 2, 3, 4, 5];
  return settings.librarianTimer ? { days, time: settings.librarianTime } : null;
}

/** A time counts as served once its run starts, so a run that fails is not tried again every minute. */
function takeDue(host: Host): JobName[] {
  const memory = recall(host.app);
  return JOBS.filter((job) => {
    const schedule = isThisDevice(host) ? scheduleOf(job, host.settings.current) : null;
    const next = schedule ? tick(schedule, memory[job], Date.now()) : undefined;
    if (next?.served !== memory[job]) remember(host.app, { [job]: next?.served });
    return next?.due;
  });
}

/**
 * Runs the jobs, and gives what there is to say: nothing, unless something is new, or went wrong and alerts are on.
 * Null if unloading cut them short.
 */
async function runQuietly(host: Host, jobs: JobName[]): Promise<string | null> {
  const results: Results = {};
  let failure = '';
  for (const job of jobs) {
    try {
      Object.assign(results, await runJob(host, job, unwatched(host)));
    } catch (error) {
      if (host.settings.current.checkupAlerts) failure = `The timed check-up failed. ${messageOf(error)}`;
    }
    if (host.signal.aborted) return null;
  }
  const { findings, recommendations } = takeNews(host.app, results);
  const news = [
    ...(findings > 0 ? [counted(findings, 'new finding')] : []),
    ...(recommendations > 0 ? [counted(recommendations, 'new recommendation')] : []),
  ];
  await host.refresh();
  return `${news.length > 0 ? `Check-up: ${news.join(' and ')}.` : ''} ${failure}`.trim();
}

export function startTimers(plugin: Plugin, host: Host): void {
  let running = false;
  let notice: Notice | undefined;
  const look = async (): Promise<void> => {
    if (running || host.settings.fault) return;
    const { librarian, architect } = recall(host.app);
    const jobs = takeDue(host);
    if (jobs.length === 0) return;
    running = true;
    const text = await runQuietly(host, jobs).finally(() => (running = false));
    // A run that unloading cut short is still owed.
    if (text === null) return remember(host.app, { librarian, architect });
    if (!text || host.signal.aborted) return;
    notice?.hide();
    // With nobody at the window, the notice waits for them.
    notice = notify(
      text,
      { label: 'Show', act: () => host.run(() => checkUp(host, jobs)) },
      activeDocument.hasFocus() ? undefined : 0,
    );
  };
  plugin.app.workspace.onLayoutReady(() => {
    if (!host.signal.aborted) plugin.registerInterval(window.setInterval(() => void look(), TICK_MS));
  });
}
