import type { Host } from '../host';
import { saveNote } from '../open-note';
import { inboxOf } from './watch';

/** Starts on suggestions for everything in the inbox, whatever the mode. The review shows them when they are ready. */
export async function processInbox(host: Host): Promise<void> {
  await host.settings.check();
  const active = host.app.workspace.getActiveFile();
  if (active) await saveNote(host.app, active.path);
  void inboxOf(host).lookAtAll();
}
