import type { SettingDefinition } from 'obsidian';
import type { Settings } from '../../model/settings';
import { claimDevice, isThisDevice, useThisDevice } from '../device';
import type { Host } from '../host';
import type { Section } from '../settings/section';
import { showFailure } from '../ui/messages';
import { inboxOf } from './watch';

type Mode = Settings['inboxMode'];

const MODES: Record<Mode, string> = { off: 'Do nothing', suggest: 'Suggest a folder', auto: 'File the sure ones' };

async function change(host: Host, save: () => Promise<void>): Promise<void> {
  await save().catch((error: unknown) => showFailure(host.app, error));
  host.settings.onReshaped();
  await inboxOf(host).modeChanged();
}

function modeRow(host: Host): SettingDefinition {
  const choose = async (inboxMode: Mode): Promise<void> => {
    await host.settings.change({ inboxMode });
    if (inboxMode === 'auto') await claimDevice(host);
  };
  return {
    name: 'When a file arrives',
    desc: 'Suggestions wait behind the sprout in the ribbon. Any filing can be undone.',
    render: (row) =>
      void row.addDropdown((list) =>
        list
          .addOptions(MODES)
          .setValue(host.settings.current.inboxMode)
          .onChange((mode) => change(host, () => choose(mode as Mode))),
      ),
  };
}

function deviceRow(host: Host): SettingDefinition {
  const { device } = host.settings.current;
  const mine = isThisDevice(host);
  const which = mine
    ? 'This device does.'
    : device
      ? `Another device does: your ${device.name}.`
      : 'None is chosen yet.';
  return {
    name: 'Device for automatic work',
    desc: `Only one device files notes and runs timed check-ups, so that synced devices never do it twice. ${which}`,
    render: (row) => {
      if (mine) return;
      row.addButton((button) =>
        button.setButtonText('Use this device').onClick(() => void change(host, () => useThisDevice(host))),
      );
    },
  };
}

export const inboxSection: Section = ({ host }) => ({
  type: 'group',
  heading: 'Inbox',
  items: [modeRow(host), deviceRow(host)],
});
