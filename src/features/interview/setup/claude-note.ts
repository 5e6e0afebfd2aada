import { CLAUDE_NOTE } from '../../../notes/left-alone';
import { isWithin, pathKey } from '../../../notes/paths';
import { Markdown } from '../../../notes/template';
import { isPrivate } from '../../../services/privacy';
import { groupBy } from '../../../text/group-by';
import { inSeries } from '../../../text/wording';
import type { Rules } from '../../checkup/rules';
import { keepsJournal } from './project-folders';
import { privateList } from './personal-notes';
import { instructionsPath, memoryFolder } from './places';
import { OWN_PREFIXES } from './rules';
import type { Wanted } from './surfaces';
import type { SetupState } from './survey';
import { bulleted, code, numbered, plain, type Fill } from './templates';

const METHODS = {
  projects: 'It is organised by project.',
  para: 'It is organised as PARA: projects, areas, resources and an archive.',
  topics: 'It is organised by topic.',
};
/** An assistant reads this note in every session, so it names no more folders than this. */
const MOST_FOLDERS = 30;

const folderCode = (folder: string): string => code(`${folder}/`);

function routing({ profile, homes, ground, context: { settings } }: SetupState): Markdown {
  const confirmed = new Set(profile.folders.map(pathKey));
  const own = ground.open
    .filter((folder) => confirmed.has(pathKey(folder)) && !isPrivate(settings, folder))
    .filter((folder) => !homes.some((home) => isWithin(folder, home.folder)))
    .slice(0, MOST_FOLDERS);
  return numbered([
    own.length > 0 && `A note like those in one of my own folders goes beside them: ${inSeries(own.map(folderCode))}.`,
    keepsJournal(profile) && 'A journal entry goes in that day’s daily note.',
    ...homes
      .filter(({ folder }) => !isPrivate(settings, folder))
      .map(({ holds, folder, advice, isKind }) => {
        const isGuess = isKind && !profile.freshVault && !ground.isUsed(folder);
        return `${plain(holds)}: ${isGuess ? 'beside others of the kind, or else in ' : ''}${folderCode(folder)}. ${advice}`;
      }),
  ]);
}

function tags({ archetype, profile }: SetupState, { tagPrefixes }: Rules): Markdown {
  const meanings = new Map(Object.entries({ ...OWN_PREFIXES, ...archetype.prefixes }));
  const others = tagPrefixes.length > 0 ? tagPrefixes.filter((prefix) => !meanings.has(prefix)) : profile.tags;
  return bulleted([
    ...tagPrefixes.map((prefix) => meanings.has(prefix) && `${code(`#${prefix}/…`)} for ${meanings.get(prefix)}`),
    others.length > 0 && `My own: ${inSeries(others.map((tag) => code(`#${tag.replace(/^#/, '')}`)))}`,
  ]);
}

function checklist(rules: Rules): Markdown {
  const needs = [...groupBy(rules.requiredProperties, ({ folder }) => folder)].map(([folder, all]) => {
    const names = inSeries(all.map(({ name }) => code(name)));
    return `${folder ? `In ${folderCode(folder)}, give` : 'Give'} it the ${all.length > 1 ? 'properties' : 'property'} ${names}.`;
  });
  return numbered([
    'Search for a note on the same subject, and add to that one if there is one.',
    'Choose its folder from the list above, and a name that no other note has.',
    ...needs,
    rules.tagPrefixes.length > 0 ? 'Use only the tags above.' : 'Use tags that the vault has already.',
    'Link it to at least one related note.',
    ...rules.dependencies.map(({ note, on }) =>
      on === './*'
        ? `When a note beside ${code(note)} changes, see whether that needs updating.`
        : `When ${code(on.replace(/^\.\//, ''))} changes, see whether ${code(note)} needs updating.`,
    ),
    'Leave the properties that a note has already as they are.',
  ]);
}

/** `rules` are those that will be in force, and `has` says which other notes will be there. */
export function claudeNote(
  survey: SetupState,
  rules: Rules,
  fill: Fill,
  has: Record<'instructions' | 'memory', boolean>,
): Wanted[] {
  const { profile, context } = survey;
  if (profile.optOuts.includes('vault')) return [];
  const instructions = instructionsPath(context.settings);
  const enforced = !profile.optOuts.includes('enforcement');
  const text = fill('setup-claude', {
    method: profile.method ? METHODS[profile.method] : '',
    // Claude Code loads a path that follows `@`. One with a space or a sign in it is only named.
    instructions: new Markdown(
      !has.instructions ? '' : /^[a-z][a-z\d/-]*\.md$/i.test(instructions) ? `@${instructions}` : code(instructions),
    ),
    memory: new Markdown(has.memory ? folderCode(memoryFolder(context.settings)) : ''),
    private: privateList(context.settings),
    routing: routing(survey),
    tags: tags(survey, rules),
    checklist: checklist(rules),
    enforced,
    advisory: !enforced,
  });
  return [
    { surface: 'claude', path: CLAUDE_NOTE, text, why: 'Tells an assistant where notes go and how to write them.' },
  ];
}
