import type { SettingDefinition } from 'obsidian';
import { defaultSettings } from '../../model/settings';
import { folderFault } from '../../notes/names';
import { isWithin } from '../../notes/paths';
import { folderList } from './folder-list';
import type { Section, Tab } from './section';

type FolderKey =
  `${'projects' | 'meetings' | 'references' | 'inbox' | 'attachments' | 'reports' | 'templates' | 'people' | 'decisions' | 'prompts' | 'sharedPrompts'}Folder`;

export const tidyFolder = (folder: string): string => folder.trim().replace(/\/$/, '');

export function folderRow({ app }: Tab, key: FolderKey, name: string, desc: string): SettingDefinition {
  const usual = defaultSettings()[key];
  const validate = (value: string): string | undefined => {
    const folder = tidyFolder(value);
    if (folder === '') return usual === '' ? undefined : 'Enter a folder name.';
    const fault = isWithin(folder, app.vault.configDir) ? 'Obsidian keeps its settings there' : folderFault(folder);
    return fault ? `This folder cannot be used: ${fault}.` : undefined;
  };
  return { name, desc, control: { type: 'folder', key, placeholder: usual || 'None', validate } };
}

export const folders: Section = (tab) => ({
  type: 'group',
  heading: 'Folders',
  items: [
    folderRow(tab, 'projectsFolder', 'Projects', 'Each project gets a folder here.'),
    folderRow(tab, 'meetingsFolder', 'Meetings', 'Each series of meetings gets a folder here.'),
    folderRow(tab, 'referencesFolder', 'References', 'Each subject gets a folder here.'),
    folderRow(tab, 'inboxFolder', 'Inbox', 'For notes that fit nowhere else.'),
    folderRow(tab, 'attachmentsFolder', 'Attachments', 'Used unless this vault has its own place for attachments.'),
    folderRow(tab, 'reportsFolder', 'Reports', 'Each import leaves a report here.'),
    {
      name: 'Only projects get folders',
      desc: 'Send meetings and references to the inbox instead.',
      control: { type: 'toggle', key: 'onlyProjectsGetFolders' },
    },
    {
      name: 'Do without top folders',
      desc: 'Put proposed folders at the top of the vault, and not under the first three above.',
      control: { type: 'toggle', key: 'withoutRootFolders' },
    },
    {
      name: 'Outline',
      desc: 'A note that lists the folders you want. Imports and the inbox are filed by it.',
      control: { type: 'file', key: 'outlineNote', placeholder: 'None', filter: ({ extension }) => extension === 'md' },
    },
  ],
});

export const projectNotes: Section = (tab) => ({
  type: 'group',
  heading: 'Notes',
  items: [
    {
      name: 'Leave my notes as they are',
      desc: 'Imported Markdown gains no properties, and Seedbed remembers its source in a hidden folder. A first import starts with this on.',
      control: { type: 'toggle', key: 'leaveNotesAsTheyAre' },
    },
    {
      name: 'Write index notes',
      desc: 'Give each new folder an index and the vault a home note, and keep them up to date.',
      control: { type: 'toggle', key: 'indexNotes' },
    },
    {
      name: 'Languages of scans',
      desc: 'For text recognition, by Tesseract’s codes. Leave it empty for those that are installed, or English if there are over three.',
      control: { type: 'text', key: 'scanLanguages', placeholder: 'eng+deu' },
    },
    folderRow(tab, 'templatesFolder', 'Templates', 'A note here replaces the built-in template of the same name.'),
    {
      name: 'Audience',
      desc: 'Who project notes are for, such as “self” or “team”. It becomes their audience property.',
      control: { type: 'text', key: 'audience', placeholder: defaultSettings().audience },
    },
  ],
});

export const leftAlone: Section = ({ app, stored }) =>
  folderList(app, stored, 'excludedFolders', {
    heading: 'Folders to leave alone',
    emptyState:
      'None. Templates, daily notes, attachments, archives and Obsidian’s excluded files are always left alone.',
  });
