import type { Part } from './part';
import { followPinned } from './prompts/pinned';
import { choosePrompt } from './prompts/picker';
import { savePrompt } from './prompts/save-modal';
import { showTimeSaved } from './savings/modal';
import { showScout } from './scout/modal';
import { drawScoutBlock } from './scout/report-block';
import { sourceList } from './scout/source-list';
import { folderRow } from './settings/folders';
import type { Section } from './settings/section';

const settings: Section = (tab) => {
  const { stored } = tab;
  const page = (key: 'promptsOn' | 'scoutOn') => (): string => (stored.current[key] ? 'On' : 'Off');
  const promptsOn = (): boolean => stored.current.promptsOn;
  return {
    type: 'group',
    heading: 'Extras',
    items: [
      {
        type: 'page',
        name: 'Prompt library',
        desc: 'Keeps the prompts that you reuse, as notes.',
        displayValue: page('promptsOn'),
        items: [
          {
            type: 'group',
            items: [
              {
                name: 'Use the prompt library',
                desc: 'Switching it off hides its commands. Your prompts stay.',
                control: { type: 'toggle', key: 'promptsOn' },
              },
              { ...folderRow(tab, 'promptsFolder', 'Prompts', 'Every note here is a prompt.'), visible: promptsOn },
              {
                ...folderRow(
                  tab,
                  'sharedPromptsFolder',
                  'Shared prompts',
                  'Sharing a prompt moves it here. Choose a folder that you sync with others.',
                ),
                visible: promptsOn,
              },
            ],
          },
        ],
      },
      {
        type: 'page',
        name: 'Scout',
        desc: 'Finds and checks tools. It never runs or installs one.',
        displayValue: page('scoutOn'),
        items: [
          {
            type: 'group',
            items: [
              {
                name: 'Use the scout',
                desc: 'It goes online only when you search or fetch.',
                control: { type: 'toggle', key: 'scoutOn' },
              },
            ],
          },
          sourceList(tab),
        ],
      },
      {
        name: 'Time saved',
        desc: 'A report of finished tasks, worked out on this device.',
        control: { type: 'toggle', key: 'timeSavedOn' },
      },
    ],
  };
};

/** The prompt library, the scout and the report of time saved. Each can be switched off. */
export const extras: Part = {
  commands: [
    {
      id: 'prompts',
      name: 'Prompts',
      icon: 'square-terminal',
      run: choosePrompt,
      applies: ({ settings }) => settings.current.promptsOn,
    },
    {
      id: 'save-prompt',
      name: 'Save prompt',
      icon: 'save',
      run: savePrompt,
      applies: ({ settings }) => settings.current.promptsOn,
    },
    {
      id: 'scout',
      name: 'Scout for a tool',
      icon: 'binoculars',
      run: (host) => showScout(host),
      applies: ({ settings }) => settings.current.scoutOn,
    },
    {
      id: 'time-saved',
      name: 'Show time saved',
      icon: 'timer',
      run: showTimeSaved,
      applies: ({ settings }) => settings.current.timeSavedOn,
    },
  ],
  settings: [settings],
  register(plugin, host) {
    followPinned(plugin, host);
    plugin.registerMarkdownCodeBlockProcessor('seedbed-scout', (text, el) => drawScoutBlock(host, text, el));
  },
};
