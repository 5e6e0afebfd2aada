import type { Command as AppCommand } from 'obsidian';
import type { Host } from './host';

export interface Command {
  /** Hotkeys and scripts depend on it, so it never changes. */
  id: string;
  name: string;
  icon: string;
  run: (host: Host) => Promise<void>;
  /** The command is hidden while this is false. */
  applies?: (host: Host) => boolean;
}

export function commandFor(host: Host, { run, applies, ...about }: Command): AppCommand {
  return {
    ...about,
    checkCallback: (checking) => {
      if (applies && !applies(host)) return false;
      if (!checking) host.run(run);
      return true;
    },
  };
}
