import { Platform, type View } from 'obsidian';
import type { Host } from './host';

/** Shows the one view of this type in the right sidebar. */
export async function revealView({ app: { workspace } }: Host, type: string): Promise<View> {
  const leaf = await workspace.ensureSideLeaf(type, 'right', { active: true });
  // A view that was restored from the last run is loaded only by this.
  await workspace.revealLeaf(leaf);
  return leaf.view;
}

/** On a phone the sidebar covers the note. */
export function makeWay({ app }: Host): void {
  if (Platform.isPhone) app.workspace.rightSplit.collapse();
}
