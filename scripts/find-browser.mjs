import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];

export const NO_BROWSER = 'Found no Chrome or Chromium. Install one, or set SEEDBED_BROWSER to its program file.';

/** The path of Chrome or Chromium, or undefined. `SEEDBED_BROWSER`, when set, is the only place looked at. */
export function findBrowser(env = process.env) {
  if (env.SEEDBED_BROWSER) return existsSync(env.SEEDBED_BROWSER) ? env.SEEDBED_BROWSER : undefined;
  const within = (folders, paths) => folders.filter(Boolean).flatMap((at) => paths.map((path) => join(at, path)));
  return [
    ...within((env.PATH ?? '').split(delimiter), COMMANDS),
    ...within(
      ['/Applications', join(homedir(), 'Applications')],
      ['Google Chrome.app/Contents/MacOS/Google Chrome', 'Chromium.app/Contents/MacOS/Chromium'],
    ),
    ...within(
      [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA],
      ['Google/Chrome/Application/chrome.exe', 'Chromium/Application/chrome.exe'],
    ),
  ].find((path) => existsSync(path));
}
