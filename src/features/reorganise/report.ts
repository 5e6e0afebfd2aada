import type { Create, NamedPath } from '../../model/change-set';
import type { Context } from '../../model/context';
import type { FileIndex } from '../../notes/links/file-index';
import type { FreePaths } from '../../notes/names';
import { addProperties } from '../../notes/frontmatter';
import { generatedFrom } from '../../notes/provenance';
import { namedPathsSection } from '../../placing/move-warnings';
import { folderSetting } from '../../plan/roots';
import { dayOf } from '../../text/dates';

/** A reorganisation leaves a report only where queries or settings name what it moves. */
export function reportOf({ settings, clock }: Context, named: NamedPath[], index: FileIndex, free: FreePaths): Create {
  const day = dayOf(clock.now());
  const text = `${namedPathsSection(named, index).join('\n\n')}\n`;
  return {
    kind: 'create',
    path: free.claim(folderSetting(settings, 'reportsFolder'), `${day} Reorganising`, 'md'),
    content: addProperties(text, { ...generatedFrom('report/reorganise'), date: day }),
    why: 'Lists the queries, bookmarks and settings that name what moves.',
  };
}
