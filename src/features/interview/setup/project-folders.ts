import { withFolders } from '../../../grouping/projects/vault-folders';
import type { Profile } from '../../../model/profile';
import { safeFolderName } from '../../../notes/names';
import { joinPath, pathKey } from '../../../notes/paths';
import { JOURNAL, MEETINGS, kindFolders, type KindFolder } from '../../../placing/kind-folders';
import type { RequiredProperty } from '../../checkup/rule-forms';
import { firstOfEach } from '../../../text/group-by';
import type { Archetype } from './archetypes';
import { inOwnFolders, type Ground, type Roots } from './roots';

/** A folder with a purpose. The skeleton, the routing and the required properties all come from these. */
export interface PurposeFolder {
  folder: string;
  /** What goes there, to begin a line. */
  holds: string;
  /** How to use it. */
  advice: string;
  needs: Omit<RequiredProperty, 'folder'>[];
  /** It is made when its first note comes, and not as part of the skeleton. */
  later?: boolean;
  /** It is for one kind of note, which a vault in use may keep elsewhere. */
  isKind?: boolean;
}

const DATE = { name: 'date' };

const KINDS: [RegExp, string, PurposeFolder['needs']][] = [
  [/decision|\badrs?\b/i, 'Say what was decided, why, and what was turned down.', [DATE, { name: 'status' }]],
  [/one.(?:on|to).one|1:1|interview/i, 'Start each name with the date, then the person.', [DATE]],
  [
    /paper|literature|reading|book/i,
    'Name each note after the work, and keep quotations apart from comments.',
    [{ name: 'author' }],
  ],
  [/lecture|lesson|experiment|incident/i, 'Start each name with the date, so that they sort in order.', [DATE]],
  [
    /draft|proposal|essay/i,
    'Keep each piece in one note, and change its status as it moves on.',
    [{ name: 'status', default: 'draft' }],
  ],
  [/runbook|how.?to|procedure/i, 'Number the steps, and say how to tell that they worked.', []],
  [/idea/i, 'Keep each to one note, with a name that states it.', []],
];

const home = (folder: string, holds: string, advice: string, more: Partial<PurposeFolder> = {}): PurposeFolder => ({
  ...{ folder, holds, advice, needs: [] },
  ...more,
});

function kindHome({ name, folder }: KindFolder): PurposeFolder {
  const [, advice = 'Give each a note of its own, with a name that says what it is.', needs = []] =
    KINDS.find(([words]) => words.test(name)) ?? [];
  return home(folder, name, advice, { needs, isKind: true });
}

/** In the order in which to ask where a note goes. */
export function homesOf(profile: Profile, archetype: Archetype, roots: Roots, ground: Ground): PurposeFolder[] {
  const { method, noteKinds, freshVault, projects } = profile;
  const kinds = noteKinds.length > 0 || !freshVault ? noteKinds : archetype.kinds;
  const keepsMeetings = kinds.some((kind) => MEETINGS.test(kind));
  const homes = [
    home(
      roots.projectsFolder,
      'Anything that belongs to a project',
      'Each project has its own folder, where a note called PRD holds its goals, tasks and decisions.',
      {
        later: method === 'topics' && projects.length === 0,
      },
    ),
    home(
      roots.meetingsFolder,
      'Meeting notes',
      'Start each name with the date, and give a regular meeting its own folder.',
      {
        needs: keepsMeetings ? [DATE] : [],
        later: !keepsMeetings,
        isKind: true,
      },
    ),
    ...kindFolders(kinds, roots, ground.open).map(kindHome),
    method === 'para' &&
      home(
        inOwnFolders('Areas', ground),
        'Responsibilities with no end date',
        'Each has a folder, such as one for health, money or a team.',
      ),
    home(roots.referencesFolder, 'Anything to look up later', 'Each subject gets a folder once it has a few notes.'),
    method === 'para' &&
      home(
        ground.archive ?? 'Archive',
        'Whatever is finished or dropped',
        'Move its whole folder. Seedbed leaves archived notes alone.',
      ),
    home(
      roots.inboxFolder,
      'Anything that has no place yet',
      'Notes, documents and transcripts can all wait there to be filed.',
    ),
  ].filter((each) => each !== false);
  return firstOfEach(homes, ({ folder }) => pathKey(folder));
}

export const keepsJournal = ({ noteKinds }: Profile): boolean => noteKinds.some((kind) => JOURNAL.test(kind));

export type Project = Profile['projects'][number] & { folder: string; exists: boolean };

/** A project that has a folder under any of its names keeps it. Any other gets the one that an import would give it. */
export function projectsOf({ projects }: Profile, roots: Roots, ground: Ground): Project[] {
  const found = withFolders(projects, { folders: ground.open, root: roots.projectsFolder, has: ground.has });
  return found.map(({ folder }, at) => ({
    ...projects[at],
    folder: folder ?? joinPath(roots.projectsFolder, safeFolderName(projects[at].name)),
    exists: folder !== undefined,
  }));
}
