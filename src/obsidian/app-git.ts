import { FileSystemAdapter, Platform, type App } from 'obsidian';
import { gitRepository } from '../changes/git/repository';
import { gitIn, type ExecFile, type RunGit } from '../changes/git/run';
import type { Repository } from '../model/repository';
import { notify } from './ui/notices';

interface Desktop {
  require(module: 'child_process'): { execFile: ExecFile };
  require(module: 'process'): { env: Record<string, string | undefined> };
}

/** Null on a phone or tablet. Node is not asked for until git is run. */
export function appGit({ vault: { adapter } }: App): RunGit | null {
  if (!Platform.isDesktopApp || !(adapter instanceof FileSystemAdapter)) return null;
  const desktop: Desktop = window;
  return (...given) =>
    gitIn(adapter.getBasePath(), desktop.require('child_process').execFile, desktop.require('process').env)(...given);
}

export function appRepository(app: App): Repository | undefined {
  const git = appGit(app);
  return git ? gitRepository(git, (text) => notify(`Seedbed: ${text}`)) : undefined;
}
