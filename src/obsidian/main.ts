import { Plugin } from 'obsidian';
import { asking } from './ask/part';
import { batches } from './batches/part';
import { checkup } from './checkup/part';
import { commandFor } from './command';
import { extras } from './extras';
import { gardening } from './garden/part';
import { Host } from './host';
import { inbox } from './inbox/part';
import { interviewing } from './interview/part';
import type { Part } from './part';
import { reviewing } from './review/part';
import { seeding } from './seed/part';
import { sharedSettings } from './settings/part';
import { SettingsTab } from './settings-tab';
import { StoredSettings } from './stored-settings';

/** In the order of their settings. */
const PARTS: Part[] = [
  seeding,
  reviewing,
  batches,
  inbox,
  checkup,
  asking,
  interviewing,
  sharedSettings,
  gardening,
  extras,
];

export default class Seedbed extends Plugin {
  private readonly stored = new StoredSettings(this);

  override async onload(): Promise<void> {
    await this.stored.load();
    const host = new Host(this.app, this.stored);
    this.register(() => void host.stop());
    for (const { commands, register } of PARTS) {
      for (const command of commands) this.addCommand(commandFor(host, command));
      register?.(this, host);
    }
    const sections = PARTS.flatMap(({ settings = [] }) => settings);
    this.addSettingTab(new SettingsTab(this, host, sections));
  }

  override onExternalSettingsChange(): Promise<void> {
    return this.stored.load();
  }
}
