import type { SettingDefinitionPage } from 'obsidian';
import { defaultSettings } from '../../model/settings';
import { hostOf, isExposed } from '../../services/address';
import { addressRow, keyRows, lacksNamedKey } from './account-rows';
import { testRow } from './model-rows';
import type { Tab } from './section';

export function speechPage(tab: Tab): SettingDefinitionPage {
  const address = (): string => tab.stored.current.speechAddress.trim();
  return {
    type: 'page',
    name: 'Speech',
    desc: 'Lets you speak your answers in the interview.',
    displayValue: () => (address() ? hostOf(address()) : 'Off'),
    status: () => (address() && (lacksNamedKey(tab, 'speech') || isExposed(address())) ? 'warning' : null),
    items: [
      {
        type: 'group',
        items: [
          addressRow('speech'),
          ...keyRows(tab, 'speech'),
          {
            name: 'Speech model',
            desc: 'As the server names it. whisper.cpp uses the one that it was started with.',
            control: { type: 'text', key: 'speechModel', placeholder: defaultSettings().speechModel },
          },
          testRow(tab, 'speech', 'testSpeech'),
        ],
      },
    ],
  };
}
