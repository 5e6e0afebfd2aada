import { Platform } from 'obsidian';
import { Problem } from '../../model/problem';
import { signIn, type CreateServer, type Grant } from '../../services/connectors/google-sign-in';
import type { Host } from '../host';
import { addButton } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { withProgress } from '../ui/progress';

interface Desktop {
  require(module: 'http'): { createServer: CreateServer };
}

/** Google sends the browser back to a listener, which a phone does not allow. */
export const canSignIn = (): boolean => Platform.isDesktopApp;

async function grantFromBrowser(host: Host): Promise<Grant> {
  const desktop: Desktop = window;
  const waiting = new AbortController();
  let close = (): void => undefined;
  void showDialog(host.app, { title: 'Sign in to Google' }, ({ contentEl }, answer) => {
    close = () => answer(null);
    contentEl.createEl('p', {
      cls: 'seedbed-text',
      text: 'Go on in your browser. Seedbed asks only to read your files and your mail, and you can allow either or both.',
    });
    addButton(contentEl.createDiv('modal-button-container'), 'Cancel', close);
  }).then(() => waiting.abort());
  const means = {
    createServer: desktop.require('http').createServer,
    open: (url: string): void => void window.open(url, '_external'),
  };
  return signIn(host.settings.current, means, waiting.signal).finally(close);
}

export async function connectGoogle(host: Host): Promise<void> {
  const { app, engine, settings } = host;
  const { googleClientId, googleClientSecret, googleTokenSecret } = settings.current;
  if (!googleClientId.trim() || !googleClientSecret) throw new Problem('Enter your client’s id and secret first.');
  const grant = await grantFromBrowser(host);
  const { token, sources } = await withProgress(host, { title: 'Connecting', stages: ['surveying'] }, (watch) =>
    engine.redeemGoogle(grant, watch),
  );
  // Each vault has a name of its own, since it may use another account.
  const name = googleTokenSecret || `seedbed-google-${crypto.getRandomValues(new Uint32Array(1))[0]}`;
  app.secretStorage.setSecret(name, token);
  await settings.change({ googleTokenSecret: name, googleSources: sources });
}

/** Secret storage cannot delete, so the token is overwritten. */
export async function disconnectGoogle({ app, settings }: Host): Promise<void> {
  const { googleTokenSecret } = settings.current;
  if (googleTokenSecret) app.secretStorage.setSecret(googleTokenSecret, '');
  await settings.change({ googleTokenSecret: '', googleSources: [] });
}
