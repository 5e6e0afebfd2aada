import { Platform, type App, type Setting } from 'obsidian';
import { prefixOf } from '../../changes/git/status';
import { messageOf } from '../../model/problem';
import { appGit } from '../app-git';
import type { Section } from '../settings/section';
import { showFailure } from '../ui/messages';

/** Empty if there is none. */
async function obstacleIn(app: App): Promise<string> {
  const git = appGit(app);
  try {
    return git && (await prefixOf(git)) !== null
      ? ''
      : 'This vault is not in a git repository, so nothing is committed.';
  } catch (error) {
    return messageOf(error);
  }
}

export const committing: Section = ({ app, stored }) => {
  const render = (row: Setting): void => {
    const outcome = row.descEl.createDiv({ cls: ['seedbed-outcome', 'is-failed'], attr: { role: 'status' } });
    // Git is not run while this is off: on a Mac without it, that opens an offer to install it.
    const look = async (): Promise<void> => {
      const obstacle = stored.current.autoCommit ? await obstacleIn(app) : '';
      outcome.setText(stored.current.autoCommit ? obstacle : '');
    };
    row.addToggle((toggle) =>
      toggle
        .setValue(stored.current.autoCommit)
        .onChange((autoCommit) =>
          stored.change({ autoCommit }).then(look, (error: unknown) => showFailure(app, error)),
        ),
    );
    void look();
  };
  return {
    type: 'group',
    heading: 'History',
    visible: Platform.isDesktopApp,
    items: [
      {
        name: 'Commit each change to git',
        desc: 'Commits only the files that Seedbed changed, and never pushes.',
        aliases: ['Auto-commit'],
        render,
      },
    ],
  };
};
