import type { Setting, SettingDefinition, SettingDefinitionGroup, SettingDefinitionPage } from 'obsidian';
import { secretFor, SOURCE_LABELS, SOURCES, type SourceName } from '../../model/garden-settings';
import { unwatched } from '../inbox/filing';
import { folderRow } from '../settings/folders';
import { trialRow } from '../settings/model-rows';
import { warningRow, type Tab } from '../settings/section';
import { addButton } from '../ui/controls';
import { showFailure } from '../ui/messages';
import { isConnected } from './connected';
import { canSignIn, connectGoogle, disconnectGoogle } from './google';

const TOKENS = {
  notion:
    'Make an internal connection at notion.so/profile/integrations with only “Read content”, and share your pages with it.',
  slack:
    'Make an app of your own at api.slack.com/apps with the user scopes channels:read, channels:history and users:read.',
};

const lacksKey = ({ host, stored }: Tab, source: SourceName): boolean =>
  secretFor(stored.current, source) !== '' && !isConnected(host, source);

function buttonRow(
  { app, stored }: Tab,
  name: string,
  desc: string,
  label: string,
  act: () => Promise<void>,
): SettingDefinition {
  const run = (): Promise<void> => act().then(stored.onReshaped, (error: unknown) => showFailure(app, error));
  return { name, desc, render: (row: Setting) => void addButton(row.controlEl, label, run) };
}

function disconnectRow(tab: Tab, name: string, disconnect: () => Promise<void>): SettingDefinition {
  const desc = `Your notes stay. To end the access itself, remove it in ${name} too.`;
  return buttonRow(tab, `Disconnect ${name}`, desc, 'Disconnect', () =>
    disconnect().then(() => tab.host.engine.forgetDisconnected(unwatched(tab.host))),
  );
}

function checkRows(tab: Tab, source: SourceName): SettingDefinition[] {
  const about = {
    name: `${SOURCE_LABELS[source]} connection`,
    desc: 'Asks whose account this is, and reads nothing else.',
  };
  return isConnected(tab.host, source)
    ? [
        trialRow(
          tab,
          about,
          () => tab.trials.checkOf(source),
          () => tab.trials.check(source),
        ),
      ]
    : [];
}

function tokenGroup(tab: Tab, source: keyof typeof TOKENS): SettingDefinitionGroup {
  const [name, key] = [SOURCE_LABELS[source], `${source}Secret` as const];
  const chosen = tab.stored.current[key];
  return {
    type: 'group',
    heading: name,
    items: [
      {
        name: `${name} token`,
        desc: `${TOKENS[source]} Obsidian keeps the token on this device.`,
        control: { type: 'secret', key },
      },
      warningRow(
        `This device has no key named “${chosen}”`,
        'Keys are not synced. Add it here under the same name.',
        () => lacksKey(tab, source),
      ),
      ...checkRows(tab, source),
      ...(chosen ? [disconnectRow(tab, name, () => tab.stored.change({ [key]: '' }))] : []),
    ],
  };
}

function googleRows(tab: Tab): SettingDefinition[] {
  const { host, stored } = tab;
  if (!canSignIn())
    return [
      {
        name: 'Google needs a computer',
        desc: 'Its sign-in cannot come back to a phone or a tablet. Pull on a computer, and the notes sync here.',
      },
    ];
  const isSignedIn = isConnected(host, 'drive', 'gmail');
  return [
    {
      name: 'Google client id',
      desc: 'In Google Cloud, switch on the Drive and Gmail APIs and make an OAuth client of the type “Desktop app”.',
      control: { type: 'text', key: 'googleClientId' },
    },
    {
      name: 'Google client secret',
      desc: 'Obsidian keeps it on this device.',
      control: { type: 'secret', key: 'googleClientSecret' },
    },
    buttonRow(
      tab,
      'Sign in',
      'While your Google project is in testing, a sign-in lasts seven days.',
      isSignedIn ? 'Connect again' : 'Connect',
      () => connectGoogle(host),
    ),
    ...checkRows(tab, 'drive'),
    ...checkRows(tab, 'gmail'),
    ...(stored.current.googleTokenSecret ? [disconnectRow(tab, 'Google', () => disconnectGoogle(host))] : []),
  ];
}

export const connectionsPage = (tab: Tab): SettingDefinitionPage => ({
  type: 'page',
  name: 'Connections',
  desc: 'Notion, Google Drive, Gmail and Slack. They are only ever read, and only when you ask.',
  displayValue: () =>
    SOURCES.flatMap((source) => (isConnected(tab.host, source) ? SOURCE_LABELS[source] : [])).join(', ') || 'None',
  status: () => (lacksKey(tab, 'notion') || lacksKey(tab, 'slack') ? 'warning' : null),
  items: [
    tokenGroup(tab, 'notion'),
    tokenGroup(tab, 'slack'),
    { type: 'group', heading: 'Google Drive and Gmail', items: googleRows(tab) },
    {
      type: 'group',
      heading: 'What a pull adds',
      items: [
        folderRow(tab, 'peopleFolder', 'People', 'A note for each person who matters.'),
        folderRow(tab, 'decisionsFolder', 'Decisions', 'A note for each decision that a source states.'),
      ],
    },
  ],
});
