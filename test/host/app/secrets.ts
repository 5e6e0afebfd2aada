import type * as Api from 'obsidian';
import { Events } from '../events';
import type { Like } from '../like';
import { ButtonComponent, DropdownComponent, TextComponent } from '../ui/controls';
import { Modal } from '../ui/modal';
import type { App } from './app';

const STORE = 'secrets';
const stored = () => new Map<string, string>(JSON.parse(localStorage.getItem(STORE) ?? '[]'));

/** Belongs to the device: it is not on the vault's disk, and outlives a reload. */
export class SecretStorage extends Events implements Like<Api.SecretStorage> {
  setSecret(id: string, secret: string) {
    if (!/^[a-z\d-]+$/.test(id)) throw new Error(`The secret id "${id}" may hold only a to z, digits and dashes.`);
    localStorage.setItem(STORE, JSON.stringify([...stored().set(id, secret)]));
  }
  getSecret(id: string) {
    return stored().get(id) ?? null;
  }
  listSecrets() {
    return [...stored().keys()];
  }
}

/** Lets the user choose a secret or add one. Only its id is passed on. */
export function addSecretControl(app: App, container: HTMLElement, chosen: string, save: (id: string) => unknown) {
  const list = new DropdownComponent(container).addOption('', 'None').onChange(save);
  for (const id of app.secretStorage.listSecrets()) list.addOption(id, id);
  list.setValue(chosen);
  new ButtonComponent(container).setButtonText('Add secret').onClick(() => {
    const modal = new Modal(app).setTitle('Add secret');
    const id = new TextComponent(modal.contentEl).setPlaceholder('Secret name');
    const secret = new TextComponent(modal.contentEl).setPlaceholder('Secret value');
    secret.inputEl.type = 'password';
    new ButtonComponent(modal.contentEl).setButtonText('Save').onClick(() => {
      app.secretStorage.setSecret(id.getValue(), secret.getValue());
      list.addOption(id.getValue(), id.getValue()).setValue(id.getValue());
      modal.close();
      save(id.getValue());
    });
    modal.open();
  });
}
