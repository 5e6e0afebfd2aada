import type { SettingDefinition } from 'obsidian';
import { defaultSettings, type Settings } from '../../model/settings';
import type { Account } from '../../services/accounts';
import { isAddress, isExposed } from '../../services/address';
import { warningRow, type Tab } from './section';

type NoteAccount = Exclude<Account, 'speech'>;

export const SHORT_NAMES: Record<NoteAccount, string> = {
  anthropic: 'Claude',
  voyage: 'Voyage',
  compatible: 'Own server',
};

const WORDS: Record<Account, { owner: string; key: string; address: string }> = {
  anthropic: {
    owner: 'Anthropic',
    key: 'An API key from the Claude Console.',
    address: 'Change it only to go through a gateway.',
  },
  voyage: {
    owner: 'Voyage',
    key: 'An API key from Voyage or MongoDB Atlas.',
    address: 'A key from MongoDB Atlas needs https://ai.mongodb.com/v1.',
  },
  compatible: {
    owner: 'Server',
    key: 'Only if your server asks for one.',
    address: 'Ollama uses port 11434, and LM Studio 1234. On a phone, localhost is the phone.',
  },
  speech: {
    owner: 'Speech server',
    key: 'Only if the server asks for one.',
    address:
      'Any server with OpenAI’s transcription API. For whisper.cpp, enter http://localhost:8080/inference. Leave it empty to use your system’s dictation.',
  },
};

export const accountsInUse = ({ modelService, embeddingService }: Settings): NoteAccount[] =>
  [...new Set([modelService, embeddingService])].filter((account) => account !== 'none');

export function lacksNamedKey({ app, stored }: Tab, account: Account): boolean {
  const name = stored.current[`${account}Secret`];
  return name !== '' && !app.secretStorage.getSecret(name)?.trim();
}

export function needsAttention(tab: Tab): boolean {
  const settings = tab.stored.current;
  return (
    (settings.modelService === 'compatible' && !settings.compatibleModel) ||
    (settings.embeddingService === 'compatible' && !settings.compatibleEmbeddingModel) ||
    accountsInUse(settings).some(
      (account) =>
        (account !== 'compatible' && !settings[`${account}Secret`]) ||
        lacksNamedKey(tab, account) ||
        isExposed(settings[`${account}Address`]),
    )
  );
}

export function plainHttpRow({ stored }: Tab, account: Account): SettingDefinition {
  const what = account === 'speech' ? 'recordings' : 'notes';
  const sent = stored.current[`${account}Secret`] ? `Your key and your ${what}` : `Your ${what}`;
  return warningRow(
    'This connection is not encrypted',
    `${sent} would go to another machine over plain http, where others on the network can read them. Use an https address if you can.`,
    () => isExposed(stored.current[`${account}Address`]),
  );
}

export function keyRows(tab: Tab, account: Account): SettingDefinition[] {
  const { owner, key } = WORDS[account];
  return [
    {
      name: `${owner} key`,
      desc: `${key} Obsidian keeps it on this device, outside your vault.`,
      control: { type: 'secret', key: `${account}Secret` },
    },
    warningRow(
      `This device has no key named “${tab.stored.current[`${account}Secret`]}”`,
      'Keys are not synced. Add it here under the same name.',
      () => lacksNamedKey(tab, account),
    ),
    plainHttpRow(tab, account),
  ];
}

export function addressRow(account: Account): SettingDefinition {
  const key = `${account}Address` as const;
  const validate = (value: string): string | undefined =>
    isAddress(value) || (account === 'speech' && value.trim() === '')
      ? undefined
      : 'Enter an address that starts with http:// or https://, with no password or “?” in it.';
  return {
    name: `${WORDS[account].owner} address`,
    desc: WORDS[account].address,
    control: { type: 'text', key, placeholder: defaultSettings()[key], validate },
  };
}
