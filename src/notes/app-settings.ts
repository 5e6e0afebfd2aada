import type { Context } from '../model/context';
import { exactText } from '../text/bytes';

/** The one file in the configuration folder that Seedbed may change. */
export const BOOKMARKS = 'bookmarks.json';

/** A settings file of Obsidian or of another plugin, by its path in the configuration folder. Empty if unreadable. */
export async function appSettings({ vault, configFolder }: Context, file: string): Promise<Record<string, unknown>> {
  try {
    const settings: unknown = JSON.parse(exactText(await vault.read(`${configFolder}/${file}`))?.trim() ?? '');
    return { ...(settings as object) };
  } catch {
    return {};
  }
}
