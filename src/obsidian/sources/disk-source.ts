// Obsidian's public API has no way to reach a folder beyond the vault. Only this file and app-git.ts go outside it.
import { FileSystemAdapter, Platform, type App } from 'obsidian';
import { folderSource } from '../../formats/folder-source';
import type { Source } from '../../model/source';
import { nameOf } from '../../notes/paths';
import { vaultSource } from './vault-source';

interface Desktop {
  electron?: {
    remote?: {
      dialog: {
        showOpenDialog(options: {
          title: string;
          properties: string[];
        }): Promise<{ canceled: boolean; filePaths: string[] }>;
      };
    };
  };
  /** Electron's own `fs` would take an `.asar` file for a folder. */
  require(module: 'original-fs'): { promises: Parameters<typeof folderSource>[0] };
}

const desktop = (): Desktop => window;
const withSlashes = (path: string): string => (Platform.isWin ? path.replaceAll('\\', '/') : path).replace(/\/$/, '');

export const canReachDisk = (): boolean => Platform.isDesktopApp && desktop().electron?.remote !== undefined;

export function diskSource(app: App, path: string): Source {
  const { adapter } = app.vault;
  const vaultPath = adapter instanceof FileSystemAdapter ? adapter.getBasePath() : null;
  if (vaultPath && withSlashes(path).startsWith(`${withSlashes(vaultPath)}/`)) {
    return vaultSource(app, withSlashes(path).slice(withSlashes(vaultPath).length + 1));
  }
  const name = nameOf(withSlashes(path)) || path;
  return folderSource(desktop().require('original-fs').promises, { kind: 'disk', path, name }, vaultPath);
}

export async function pickFromDisk(app: App): Promise<Source | null> {
  const chosen = await desktop().electron?.remote?.dialog.showOpenDialog({
    title: 'Choose a folder to import',
    properties: ['openDirectory', 'dontAddToRecent'],
  });
  return chosen && !chosen.canceled && chosen.filePaths.length > 0 ? diskSource(app, chosen.filePaths[0]) : null;
}
