import { MarkdownView, TextFileView, type App, type TFile, type WorkspaceLeaf } from 'obsidian';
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

/** Opens a file to be read, in the user's own mode and at a line counted from 1. One that Obsidian cannot show opens in its own program. */
export async function openAt(app: App, path: string, line = 1): Promise<void> {
  if (!app.vault.getFileByPath(path)) return void notify(`“${path}” is no longer there.`);
  const showing = leavesShowing(app, path)[0];
  const state = { active: true, eState: { line: line - 1 } };
  if (!path.endsWith('.md')) await app.workspace.openLinkText(path, '', false);
  else await (showing ?? app.workspace.getLeaf(false)).openFile(app.vault.getFileByPath(path)!, state);
}

/** Obsidian saves a couple of seconds after the last keystroke, which is too late for a note about to be read. */
export async function saveNote(app: App, path: string): Promise<void> {
  for (const { view } of leavesShowing(app, path)) if (view instanceof MarkdownView) await view.save();
}

export function closeNote(app: App, path: string): void {
  for (const leaf of leavesShowing(app, path)) leaf.detach();
}

export async function saveOpenNotes(app: App): Promise<void> {
  const leaves = ['markdown', 'canvas'].flatMap((type) => app.workspace.getLeavesOfType(type));
  for (const { view } of leaves) if (view instanceof TextFileView) await view.save();
}
