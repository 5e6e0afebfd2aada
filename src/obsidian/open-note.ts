import { MarkdownView, type App, type TFile, type WorkspaceLeaf } from 'obsidian';
import { notify } from './ui/notices';

/** Obsidian learns of a file that came out of a hidden folder only when its watcher sees it. */
const INDEX_WAIT_MS = 10_000;
const POLL_MS = 50;

async function indexed(app: App, path: string): Promise<TFile | null> {
  for (let waited = 0; waited < INDEX_WAIT_MS && !app.vault.getFileByPath(path); waited += POLL_MS) {
    await sleep(POLL_MS);
  }
  return app.vault.getFileByPath(path);
}

const leavesShowing = (app: App, path: string): WorkspaceLeaf[] =>
  app.workspace.getLeavesOfType('markdown').filter((leaf) => leaf.getViewState().state?.file === path);

/** With a line, counted from 1, the note opens there for editing. */
export async function openNote(app: App, path: string, line?: number): Promise<void> {
  const file = await indexed(app, path);
  if (!file) return void notify(`“${path}” is written, but Obsidian has not listed it yet.`);
  const leaf = leavesShowing(app, path)[0] ?? app.workspace.getLeaf('tab');
  const editing = line === undefined ? {} : { state: { mode: 'source' }, eState: { line: line - 1 } };
  await leaf.openFile(file, { active: true, ...editing });
}

/** Obsidian saves a couple of seconds after the last keystroke, which is too late for a note about to be read. */
export async function saveNote(app: App, path: string): Promise<void> {
  for (const { view } of leavesShowing(app, path)) if (view instanceof MarkdownView) await view.save();
}

export function closeNote(app: App, path: string): void {
  for (const leaf of leavesShowing(app, path)) leaf.detach();
}
