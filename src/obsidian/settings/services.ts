import type { SettingDefinition, SettingDefinitionGroup } from 'obsidian';
import { defaultSettings, settingsSchema } from '../../model/settings';
import { VOYAGE_MODELS } from '../../services/embeddings/voyage';
import { connectionsPage } from '../garden/settings';
import { accountsInUse, addressRow, keyRows, needsAttention, plainHttpRow, SHORT_NAMES } from './account-rows';
import { folderList } from './folder-list';
import { modelRow, testRow } from './model-rows';
import type { Section, Tab } from './section';
import { speechPage } from './speech';

const SERVER = 'Your own server';

const WORKSPACE: SettingDefinition = {
  name: 'Workspace',
  desc: 'Its id, from the Claude Console. Only a key that does not belong to one workspace needs it.',
  control: { type: 'text', key: 'anthropicWorkspace', placeholder: 'None' },
};

function numberRow(
  key: 'spendingCap' | 'retries' | 'compatibleContext',
  { name, desc, rule }: { name: string; desc: string; rule: string },
): SettingDefinition {
  const validate = (value: number): string | undefined =>
    settingsSchema.shape[key].safeParse(value).success ? undefined : rule;
  const step = key === 'spendingCap' ? 'any' : 1;
  return { name, desc, control: { type: 'number', key, step, defaultValue: defaultSettings()[key], validate } };
}

function languageModel(tab: Tab): SettingDefinitionGroup {
  const { modelService: account } = tab.stored.current;
  const items: SettingDefinition[] = [
    {
      name: 'Model service',
      desc: 'Designs the folders, files the notes and writes project notes. Your own server can be Ollama, LM Studio or any other with OpenAI’s API.',
      control: {
        type: 'dropdown',
        key: 'modelService',
        options: { none: 'None', anthropic: 'Claude', compatible: SERVER },
      },
    },
  ];
  if (account !== 'none') {
    const models =
      account === 'anthropic'
        ? [
            WORKSPACE,
            modelRow(tab, account, 'smallModel', 'Small model', 'Does the routine work in bulk.'),
            modelRow(tab, account, 'largeModel', 'Large model', 'Makes the harder judgements.'),
          ]
        : [modelRow(tab, account, 'compatibleModel', 'Model', 'One that can answer in JSON.')];
    items.push(...keyRows(tab, account), ...models, testRow(tab, account, 'testModel'));
  }
  return { type: 'group', heading: 'Language model', items };
}

function embeddings(tab: Tab): SettingDefinitionGroup {
  const { embeddingService: account, modelService } = tab.stored.current;
  const items: SettingDefinition[] = [
    {
      name: 'Embedding service',
      desc: 'Helps to group notes that are about the same thing in different words.',
      control: {
        type: 'dropdown',
        key: 'embeddingService',
        options: { none: 'None', voyage: 'Voyage', compatible: SERVER },
      },
    },
  ];
  if (account !== 'none') {
    const name = 'Embedding model';
    const model =
      account === 'voyage'
        ? modelRow(tab, VOYAGE_MODELS, 'voyageModel', name, 'Larger models cost more.')
        : modelRow(tab, account, 'compatibleEmbeddingModel', name, 'One that is made for embeddings.');
    items.push(
      ...(account === modelService ? [] : keyRows(tab, account)),
      model,
      testRow(tab, account, 'testEmbeddings'),
    );
  }
  return { type: 'group', heading: 'Embeddings', items };
}

function advanced(tab: Tab): SettingDefinition[] {
  const { current } = tab.stored;
  const context = numberRow('compatibleContext', {
    name: 'Context size',
    desc: 'How many tokens your server’s model takes at once, unless it says so itself, as Ollama does. Set it on the server first: what does not fit may be dropped without a word.',
    rule: 'Enter 2048 or more.',
  });
  return [
    ...accountsInUse(current).flatMap((account) => [addressRow(account), plainHttpRow(tab, account)]),
    ...(current.modelService === 'compatible' ? [context] : []),
    numberRow('retries', {
      name: 'Retries',
      desc: 'How often to try again when a service is busy or cannot be reached.',
      rule: 'Enter a whole number from 0 to 10.',
    }),
  ];
}

function limits(tab: Tab): SettingDefinitionGroup {
  const accounts = accountsInUse(tab.stored.current);
  const cap = numberRow('spendingCap', {
    name: 'Spending cap',
    desc: `In US dollars, for one run.${accounts.includes('compatible') ? ' Your own server counts as free.' : ''}`,
    rule: 'Enter 0 or more.',
  });
  return {
    type: 'group',
    heading: 'Limits and addresses',
    visible: accounts.length > 0,
    items: [
      ...(accounts.some((account) => account !== 'compatible') ? [cap] : []),
      {
        type: 'page',
        name: 'Addresses and retries',
        items: [{ type: 'group', items: advanced(tab) }],
      },
    ],
  };
}

export const services: Section = (tab) => ({
  type: 'group',
  heading: 'Optional services',
  items: [
    {
      type: 'page',
      name: 'Models and embeddings',
      desc: 'Seedbed works without them, and then no note leaves this device.',
      displayValue: () =>
        accountsInUse(tab.stored.current)
          .map((account) => SHORT_NAMES[account])
          .join(', ') || 'Off',
      status: () => (needsAttention(tab) ? 'warning' : null),
      items: [
        languageModel(tab),
        embeddings(tab),
        folderList(tab.app, tab.stored, 'privateFolders', {
          heading: 'Folders that are never sent',
          emptyState: 'None. Notes in the folders that you add here are not sent to any service.',
        }),
        limits(tab),
      ],
    },
    connectionsPage(tab),
    speechPage(tab),
  ],
});
