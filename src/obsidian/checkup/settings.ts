import type { SettingDefinition } from 'obsidian';
import { TIME_OF_DAY, WEEKDAYS } from '../../model/checkup-settings';
import { claimDevice, isThisDevice, useThisDevice } from '../device';
import type { Host } from '../host';
import type { Section } from '../settings/section';
import { showFailure } from '../ui/messages';

const DAY_NAMES = Object.fromEntries(WEEKDAYS.map((day) => [day, day[0].toUpperCase() + day.slice(1)]));

function timeRow(name: string, key: string, visible: () => boolean): SettingDefinition {
  const validate = (time: string): string | undefined =>
    TIME_OF_DAY.test(time) ? undefined : 'Enter a time such as 06:00 or 18:30.';
  const desc = 'If Obsidian is closed then, it runs soon after the next start.';
  return { name, desc, visible, control: { type: 'text', key, placeholder: '06:00', validate } };
}

function changeThen({ app, settings }: Host, change: Promise<void>): void {
  change.then(() => settings.onReshaped()).catch((error: unknown) => showFailure(app, error));
}

/** Switching a timer on also gives this device the unattended work, unless another has it. */
function switchRow(
  host: Host,
  key: 'librarianTimer' | 'architectTimer',
  name: string,
  desc: string,
): SettingDefinition {
  const set = async (on: boolean): Promise<void> => {
    await host.settings.change({ [key]: on });
    if (on) await claimDevice(host);
  };
  return {
    name,
    desc,
    render: (row) =>
      void row.addToggle((toggle) =>
        toggle.setValue(host.settings.current[key]).onChange((on) => changeThen(host, set(on))),
      ),
  };
}

export const timers: Section = ({ host, stored }) => {
  const daily = (): boolean => stored.current.librarianTimer;
  const weekly = (): boolean => stored.current.architectTimer;
  return {
    type: 'group',
    heading: 'Check-ups',
    items: [
      switchRow(
        host,
        'librarianTimer',
        'Check the notes daily',
        'The librarian looks for broken links, duplicates and the like. Fixes wait for you in the review.',
      ),
      {
        name: 'Days of the daily check',
        visible: daily,
        control: { type: 'dropdown', key: 'librarianDays', options: { weekdays: 'Weekdays', daily: 'Every day' } },
      },
      timeRow('Time of the daily check', 'librarianTime', daily),
      switchRow(
        host,
        'architectTimer',
        'Check the vault’s shape weekly',
        'The architect looks at your folders, and speaks up only when it has a new recommendation.',
      ),
      {
        name: 'Day of the weekly check',
        visible: weekly,
        control: { type: 'dropdown', key: 'architectDay', options: DAY_NAMES },
      },
      timeRow('Time of the weekly check', 'architectTime', weekly),
      {
        name: 'Tell me when a timed check-up fails',
        desc: 'New findings are announced either way.',
        visible: () => daily() || weekly(),
        control: { type: 'toggle', key: 'checkupAlerts' },
      },
      {
        name: 'Timed check-ups do not run on this device',
        desc: 'One device runs them and files the inbox, so that nothing is done twice.',
        searchable: false,
        visible: () => (daily() || weekly()) && !isThisDevice(host),
        render: (row) =>
          void row.addButton((button) =>
            button.setButtonText('Run them here').onClick(() => changeThen(host, useThisDevice(host))),
          ),
      },
      {
        name: 'Suggest merging memory notes',
        desc: 'The librarian looks for memory notes that overlap. Nothing is merged until you agree.',
        control: { type: 'toggle', key: 'consolidateMemory' },
      },
    ],
  };
};
