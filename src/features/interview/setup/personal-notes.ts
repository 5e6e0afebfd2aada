import type { Profile } from '../../../model/profile';
import type { Settings } from '../../../model/settings';
import { joinPath } from '../../../notes/paths';
import { Markdown } from '../../../notes/template';
import { inSeries } from '../../../text/wording';
import { instructionsPath, memoryFolder } from './places';
import { wantsSkeleton } from './skeleton';
import type { Wanted } from './surfaces';
import type { SetupState } from './survey';
import { bulleted, code, plain, sentence, type Fill } from './templates';

const FREEDOM: Record<Settings['inboxMode'], string> = {
  off: 'Change nothing in this vault unless I ask you to.',
  suggest: 'Suggest where a note should go or how it should change, and wait for my yes.',
  auto: 'File and tidy notes when you are sure, and tell me afterwards. Ask before you delete anything.',
};

const fact = (label: string, value: string | null): string | null => value && `${label}: ${plain(value)}`;

export const privateList = ({ privateFolders }: Settings): Markdown =>
  bulleted(privateFolders.map((folder) => code(`${folder.replace(/^\/+|\/+$/g, '')}/`)));

function audienceLine(audience: string | null): string | null {
  if (!audience) return null;
  if (/^(?:self|(?:just |only )?(?:me|myself))\.?$/i.test(audience))
    return 'Write for me alone, unless I name another reader.';
  return `Unless I name another reader, write for this audience: ${sentence(plain(audience))}`;
}

export function instructionsNote(
  { context: { settings }, profile, archetype }: SetupState,
  fill: Fill,
  hasMemory: boolean,
): Wanted {
  const { name, role, organisation, industry, timeZone, audience, autonomy, optOuts } = profile;
  const text = fill('setup-instructions', {
    about: bulleted([
      fact('Name', name),
      fact('Role', role),
      fact('Organisation', organisation),
      fact('Field', industry),
      fact('Time zone', timeZone),
    ]),
    manner: bulleted([audienceLine(audience), ...archetype.advice, autonomy && FREEDOM[autonomy]]),
    private: privateList(settings),
    memory: new Markdown(hasMemory ? code(`${memoryFolder(settings)}/`) : ''),
    checkpoints: !optOuts.includes('checkpoints'),
    checkpoint: new Markdown(code(joinPath(memoryFolder(settings), 'Checkpoint.md'))),
  });
  return {
    surface: 'instructions',
    path: instructionsPath(settings),
    text,
    why: 'Tells an assistant who you are and how you like to work.',
  };
}

function namedLine({ name, aliases, about }: Profile['people'][number], more = ''): string {
  const also = aliases.length > 0 ? ` (also ${inSeries(aliases.map(plain))})` : '';
  const rest = [about && sentence(plain(about)), more].filter(Boolean).join(' ');
  return `${plain(name)}${also}${rest && `: ${rest}`}`;
}

/** One note for each subject that has answers. */
export function memoryNotes(survey: SetupState, fill: Fill, withSkeleton: boolean): Wanted[] {
  const { context, profile, projects } = survey;
  const made = withSkeleton && wantsSkeleton(survey);
  const subjects: [string, string, Markdown][] = [
    [
      'Current projects',
      'What I am working on, and where its notes are',
      bulleted(
        projects.map((each) =>
          namedLine(each, each.exists || made ? `Its notes are in ${code(`${each.folder}/`)}.` : ''),
        ),
      ),
    ],
    ['People I work with', 'Who the names in my notes are', bulleted(profile.people.map((each) => namedLine(each)))],
    [
      'How I work',
      'My working week and my tools',
      bulleted([fact('My week', profile.cadence), fact('My tools', inSeries(profile.tools))]),
    ],
  ];
  return subjects
    .filter(([, , facts]) => facts.source !== '')
    .map(([title, description, facts]) => ({
      surface: 'memory',
      path: joinPath(memoryFolder(context.settings), `${title}.md`),
      text: fill('setup-memory', { title, description, facts }),
      why: 'For an assistant to remember, from your answers.',
    }));
}
