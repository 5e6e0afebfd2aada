import { MarkdownView, type App } from 'obsidian';

/** Where the user was when they asked for a prompt. */
export interface Writing {
  selection: string;
  /** The note that the selection is in. */
  path?: string;
  /** Absent unless a note is being edited. */
  insert?: (text: string) => void;
}

export function writingIn({ workspace }: App): Writing {
  const view = workspace.getActiveViewOfType(MarkdownView);
  if (!view) return { selection: '' };
  const path = view.file?.path;
  if (view.getMode() !== 'source') return { path, selection: view.containerEl.win.getSelection()?.toString() ?? '' };
  return { path, selection: view.editor.getSelection(), insert: (text) => view.editor.replaceSelection(text) };
}
