import type { SetUpView, SurfaceView } from '../../features/interview/setup/setup';
import type { Surface } from '../../features/interview/setup/surfaces';
import type { Settings } from '../../model/settings';
import { folderOf } from '../../notes/paths';
import { counted, inSeries } from '../../text/wording';

export const SURFACE_WORDS: Record<Surface, { name: string; purpose: string }> = {
  skeleton: { name: 'Starter folders', purpose: 'Each has a short note on what goes in it.' },
  instructions: { name: 'Personal instructions', purpose: 'Tell an AI assistant who you are and how you work.' },
  memory: { name: 'Memory notes', purpose: 'What an assistant should remember about your work.' },
  claude: { name: 'CLAUDE.md', purpose: 'Tells an assistant where notes go, which tags to use and what to check.' },
  tagPrefixes: { name: 'Tag prefixes', purpose: 'The check-up points out tags that fit none of them.' },
  dependencies: { name: 'Note dependencies', purpose: 'The check-up says when a project’s front page falls behind.' },
  requiredProperties: {
    name: 'Required properties',
    purpose: 'The check-up points out notes that lack one, such as a date.',
  },
  architectTopics: {
    name: 'Topics to watch',
    purpose: 'The report on your vault’s shape says how well each is covered.',
  },
};

/** More names than this are only counted. */
const NAMED = 8;

function listed(names: string[]): string {
  const rest = names.length > NAMED ? [counted(names.length - NAMED, 'other')] : [];
  return inSeries([...names.slice(0, NAMED).map((name) => `“${name}”`), ...rest]);
}

/** What there is to say of a surface beyond its purpose. */
export function statusOf({ surface, changes, kept, wanted, remark }: SurfaceView): string {
  const paths = (kind: string): string[] => changes.filter((each) => each.kind === kind).map(({ path }) => path);
  const [created, removed] = [paths('create'), paths('remove')];
  const folders = [...new Set(created.map(folderOf))];
  return [
    surface === 'skeleton' && created.length > 0 && `Adds ${listed(folders)}.`,
    paths('edit').length > 0 && `Updates ${counted(paths('edit').length, 'note')}.`,
    removed.length > 0 && `Removes ${listed(removed)}, which your answers no longer call for.`,
    kept.length > 0 && `Keeps ${listed(kept)}, which you wrote or edited.`,
    wanted && changes.length + kept.length === 0 && 'Up to date.',
    remark,
  ]
    .filter(Boolean)
    .join(' ');
}

const INBOX_MODES: Record<Settings['inboxMode'], string> = {
  off: 'Seedbed leaves your inbox alone.',
  suggest: 'Seedbed suggests a folder for each file in your inbox, and you decide.',
  auto: 'Seedbed files what arrives in your inbox when it is sure, and asks about the rest.',
};

const either = (on: boolean | undefined, yes: string, no: string): string | false =>
  on !== undefined && (on ? yes : no);

/** The settings that will change, a sentence each. */
export function settingsInWords({ settings, device }: SetUpView, now: Settings, isThisDevice: boolean): string[] {
  const roots = Object.entries({
    projects: settings.projectsFolder,
    meetings: settings.meetingsFolder,
    references: settings.referencesFolder,
    'unsorted notes': settings.inboxFolder,
  }).flatMap(([what, folder]) => (folder === undefined ? [] : `${what} in “${folder}”`));
  const takes = device === 'take' ? !isThisDevice : device === 'claim' && now.device === null;
  return [
    roots.length > 0 && `Seedbed puts ${inSeries(roots)}.`,
    settings.privateFolders && `Nothing in ${listed(settings.privateFolders)} is ever sent to a model.`,
    settings.inboxMode && INBOX_MODES[settings.inboxMode],
    settings.audience && `Project notes name “${settings.audience}” as their audience.`,
    either(
      settings.autoCommit,
      'Each change is committed, if your vault is in a git repository on a computer.',
      'Changes are no longer committed to git.',
    ),
    either(
      settings.consolidateMemory,
      'The check-up may propose merging memory notes.',
      'The check-up no longer proposes merging memory notes.',
    ),
    either(
      settings.checkupAlerts,
      'You are told when a timed check-up fails.',
      'You are not told when a timed check-up fails.',
    ),
    (settings.librarianTimer === false || settings.architectTimer === false) && 'Timed check-ups are switched off.',
    takes && `This device does the automatic work${now.device ? `, instead of your ${now.device.name}` : ''}.`,
  ].filter((sentence) => typeof sentence === 'string');
}

export function scheduleInWords(job: 'librarian' | 'architect', settings: Settings): string {
  const { librarianDays, librarianTime, architectDay, architectTime } = settings;
  return job === 'librarian'
    ? `${librarianDays === 'daily' ? 'Every day' : 'On weekdays'} at ${librarianTime}`
    : `Every ${architectDay[0].toUpperCase()}${architectDay.slice(1)} at ${architectTime}`;
}
