import { PluginSettingTab, type Plugin, type SettingDefinition, type SettingDefinitionItem } from 'obsidian';
import { defaultSettings } from '../model/settings';
import { folderFault } from '../notes/names';
import { isWithin } from '../notes/paths';
import { folderList } from './settings/folder-list';
import type { StoredSettings } from './stored-settings';

type FolderKey = `${'projects' | 'meetings' | 'references' | 'inbox' | 'attachments' | 'reports' | 'templates'}Folder`;

const tidy = (folder: string): string => folder.trim().replace(/\/$/, '');

export class SettingsTab extends PluginSettingTab {
  override icon = 'sprout';

  constructor(
    plugin: Plugin,
    private readonly stored: StoredSettings,
  ) {
    super(plugin.app, plugin);
    stored.onReshaped = () => this.update();
  }

  override getControlValue(key: string): unknown {
    return this.stored.current[key];
  }

  override setControlValue(key: string, value: unknown): Promise<void> {
    return this.stored.change({ [key]: typeof value === 'string' && key.endsWith('Folder') ? tidy(value) : value });
  }

  override getSettingDefinitions(): SettingDefinitionItem[] {
    if (this.stored.fault) return [{ name: 'The settings cannot be read', desc: this.stored.fault }];
    const { trustedSources } = this.stored.current;
    return [
      {
        type: 'group',
        heading: 'Folders',
        items: [
          this.folder('projectsFolder', 'Projects', 'Each project gets a folder here.'),
          this.folder('meetingsFolder', 'Meetings', 'Each series of meetings gets a folder here.'),
          this.folder('referencesFolder', 'References', 'Each subject gets a folder here.'),
          this.folder('inboxFolder', 'Inbox', 'For notes that fit nowhere else.'),
          this.folder('attachmentsFolder', 'Attachments', 'Used unless this vault has its own place for attachments.'),
          this.folder('reportsFolder', 'Reports', 'Each import leaves a report here.'),
          {
            name: 'Only projects get folders',
            desc: 'Send meetings and references to the inbox instead.',
            control: { type: 'toggle', key: 'onlyProjectsGetFolders' },
          },
        ],
      },
      {
        type: 'group',
        heading: 'Project notes',
        items: [
          this.folder('templatesFolder', 'Templates', 'A note here replaces the built-in template of the same name.'),
          {
            name: 'Audience',
            desc: 'Who project notes are for, such as “self” or “team”. It becomes their audience property.',
            control: { type: 'text', key: 'audience', placeholder: defaultSettings().audience },
          },
        ],
      },
      folderList(this.app, this.stored, 'excludedFolders', {
        heading: 'Folders to leave alone',
        emptyState:
          'None. Templates, daily notes, attachments, archives and Obsidian’s excluded files are always left alone.',
      }),
      {
        type: 'list',
        heading: 'Folders with trusted scripts',
        emptyState:
          'None. Scripts in imported notes are switched off unless you trust their folder when you import it.',
        items: trustedSources.map((path) => ({ name: path })),
        onDelete: (index) => void this.stored.trust(trustedSources[index], false),
      },
    ];
  }

  private folder(key: FolderKey, name: string, desc: string): SettingDefinition {
    const usual = defaultSettings()[key];
    const validate = (value: string): string | undefined => {
      const folder = tidy(value);
      if (folder === '') return usual === '' ? undefined : 'Enter a folder name.';
      const fault = isWithin(folder, this.app.vault.configDir)
        ? 'Obsidian keeps its settings there'
        : folderFault(folder);
      return fault ? `This folder cannot be used: ${fault}.` : undefined;
    };
    return { name, desc, control: { type: 'folder', key, placeholder: usual || 'None', validate } };
  }
}
