import type { Settings } from '../../../model/settings';
import { joinPath } from '../../../notes/paths';
import { folderSetting } from '../../../plan/roots';
import type { LibrarianOptions } from '../../checkup/librarian/finding';

/** In the reports folder, where nothing files, moves or reorganises a note. */
export const instructionsPath = (settings: Settings): string =>
  joinPath(folderSetting(settings, 'reportsFolder'), 'Instructions.md');

export const memoryFolder = (settings: Settings): string =>
  joinPath(folderSetting(settings, 'reportsFolder'), 'Memory');

export const memoryOptions = (settings: Settings): LibrarianOptions => ({
  memoryFolder: memoryFolder(settings),
  consolidateMemory: settings.consolidateMemory,
});
