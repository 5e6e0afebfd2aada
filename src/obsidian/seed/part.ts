import type { Part } from '../part';
import { addFolderMenu, reorganise } from '../reorganise';
import { folders, projectNotes } from '../settings/folders';
import { importTable } from '../single/import-table';
import { importTranscript } from '../single/import-transcript';
import { keepIndexes } from './keep-indexes';
import { followOutlineNote } from './keep-outline';
import { seedFromFolder } from './start';

export const seeding: Part = {
  commands: [
    { id: 'seed-from-folder', name: 'Seed vault from folder', icon: 'sprout', run: seedFromFolder },
    { id: 'reorganise', name: 'Reorganise this vault', icon: 'folder-tree', run: (host) => reorganise(host, '') },
    { id: 'import-transcript', name: 'Import transcript', icon: 'messages-square', run: importTranscript },
    { id: 'import-table', name: 'Import table', icon: 'table', run: importTable },
  ],
  settings: [folders, projectNotes],
  register(plugin, host) {
    addFolderMenu(plugin, host);
    followOutlineNote(plugin, host);
    keepIndexes(plugin, host);
  },
};
