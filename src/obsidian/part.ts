import type { Plugin } from 'obsidian';
import type { Command } from './command';
import type { Host } from './host';
import type { Section } from './settings/section';

/** What one feature adds to the app. */
export interface Part {
  commands: Command[];
  settings?: Section[];
  /** Runs while the plugin loads, so it only registers. */
  register?: (plugin: Plugin, host: Host) => void;
}
