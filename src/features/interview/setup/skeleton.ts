import { addProperties } from '../../../notes/frontmatter';
import { FreePaths } from '../../../notes/names';
import { folderOf, isWithin, nameOf, pathKey, stemOf } from '../../../notes/paths';
import { generatedFrom } from '../../../notes/provenance';
import { Markdown } from '../../../notes/template';
import { newGroup } from '../../../plan/groups';
import { inSeries } from '../../../text/wording';
import type { Rules } from '../../checkup/rules';
import { firstOfEach } from '../../../text/group-by';
import type { PurposeFolder } from './project-folders';
import type { Wanted } from './surfaces';
import type { SetupState } from './survey';
import { code, type Fill } from './templates';

export const wantsSkeleton = ({ profile }: SetupState): boolean =>
  profile.freshVault && !profile.optOuts.includes('vault');

/** A front note for each folder, with the name and provenance by which an import knows a note that it may fill. */
export function skeletonNotes(survey: SetupState, rules: Rules, fill: Fill): Wanted[] {
  if (!wantsSkeleton(survey)) return [];
  const { context, library, earlier, homes, projects, ground } = survey;
  const { audience, inboxFolder } = context.settings;
  const free = new FreePaths(library.vault.files.keys(), library.vault.folders);
  const theirs = [...library.vault.texts.keys()].map(pathKey).filter((path) => !earlier.has(path));
  const stems = new Set(theirs.map(stemOf));

  function note(folder: string, name: string, text: string, why: string): Wanted[] {
    const path = free.wished(folder, name, 'md');
    // A folder that the user has begun to fill needs no introduction.
    if (ground.isUsed(folder) && !earlier.has(pathKey(path))) return [];
    return [{ surface: 'skeleton', path, text: addProperties(text, generatedFrom(`setup/${nameOf(folder)}`)), why }];
  }

  function front({ folder, holds, advice }: PurposeFolder): Wanted[] {
    const title = nameOf(folder);
    const needs = rules.requiredProperties.filter((rule) => isWithin(folder, rule.folder));
    const text = fill('setup-folder', {
      ...{ title, audience, advice },
      holds: pathKey(holds) === pathKey(title) ? '' : holds,
      properties: new Markdown(inSeries(needs.map(({ name }) => code(name)))),
    });
    // A namesake of one of the vault's notes would force an edit to every link to that note.
    const isNamesake = stems.has(pathKey(title)) && folder !== inboxFolder;
    const renamed =
      earlier.has(pathKey(`${folder}/${title} index.md`)) ||
      (isNamesake && !earlier.has(pathKey(`${folder}/${title}.md`)));
    return note(folder, renamed ? `${title} index` : title, text, 'Starts the folder, and says what goes in it.');
  }

  const notes = [
    ...homes.filter(({ later }) => !later).flatMap(front),
    ...projects.flatMap(({ name, aliases, about, folder }) => {
      const tags = newGroup('', name, 'project', folder).tags.map((tag) => tag.slice(1));
      const text = fill('setup-project', {
        title: name,
        aliases: [name, ...aliases],
        about: about ?? '',
        tags,
        audience,
      });
      return note(folder, 'PRD', text, `The front page of “${name}”.`);
    }),
  ];
  return firstOfEach(notes, ({ path }) => pathKey(folderOf(path)));
}
