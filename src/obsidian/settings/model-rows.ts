import { DropdownComponent, type Setting, type SettingDefinition } from 'obsidian';
import { defaultSettings, type Settings } from '../../model/settings';
import type { Account } from '../../services/accounts';
import type { ModelChoice } from '../../services/models/provider';
import { counted } from '../../text/wording';
import { addButton } from '../ui/controls';
import { showFailure } from '../ui/messages';
import type { Tab } from './section';
import type { Lister, Test, Trial } from './trials';

type ModelKey = `${'small' | 'large' | 'voyage' | 'compatible' | 'compatibleEmbedding'}Model`;

const addOutcome = (row: Setting): HTMLElement =>
  row.descEl.createDiv({ cls: 'seedbed-outcome', attr: { role: 'status' } });

function showOutcome<Result>(
  el: HTMLElement,
  trial: Trial<Result> | undefined,
  said: (result: Result) => string,
): void {
  el.toggleClass('is-failed', trial?.state === 'failed');
  if (trial?.state === 'done') el.setText(said(trial.result));
  else el.setText(trial?.state === 'failed' ? trial.text : trial ? 'Connecting…' : '');
}

const found = ({ length }: ModelChoice[]): string =>
  length > 0
    ? `Found ${counted(length, 'model', 'models')}.`
    : 'The server has no models. Download one there, then list them again.';

/** Until there is a list, the default is on offer. What is saved is always shown. */
function optionsOf(listed: readonly ModelChoice[] | undefined, saved: string, usual: string): Map<string, string> {
  const options = new Map(listed?.map(({ id, name }) => [id, name]) ?? (usual ? [[usual, usual]] : []));
  if (options.has(saved)) return options;
  return new Map([[saved, saved === '' ? 'None chosen' : listed ? `${saved} (not listed)` : saved], ...options]);
}

/** `from` is the service that lists the models, or the models of one that has no list. */
export function modelRow(
  { app, stored, trials }: Tab,
  from: Lister | readonly ModelChoice[],
  key: ModelKey,
  name: string,
  desc: string,
): SettingDefinition {
  const choose = (id: string): void =>
    void stored.change({ [key]: id }).then(
      () => trials.redraw(),
      (error: unknown) => showFailure(app, error),
    );
  const render = (row: Setting): (() => void) => {
    const list = new DropdownComponent(row.setClass('seedbed-model-row').controlEl).onChange(choose);
    list.selectEl.setAttr('aria-label', name);
    // The two models of one service share a list, which is asked for beside the first.
    const asks = typeof from === 'string' && key !== 'largeModel';
    if (asks) addButton(row.controlEl, 'List models', () => trials.list(from));
    const outcome = addOutcome(row);
    return trials.follow(() => {
      const trial = typeof from === 'string' ? trials.listOf(from) : undefined;
      const listed = typeof from !== 'string' ? from : trial?.state === 'done' ? trial.result : undefined;
      const saved = stored.current[key];
      list.selectEl.empty();
      for (const [id, text] of optionsOf(listed, saved, defaultSettings()[key])) list.addOption(id, text);
      list.setValue(saved);
      if (asks) showOutcome(outcome, trial, found);
    });
  };
  return { name, desc, render };
}

function whatATestSends(account: Account, settings: Settings): string {
  if (account === 'speech') return 'Sends one second of silence. It does not use the microphone.';
  const cost = account === 'compatible' ? '' : ' It costs very little.';
  return `Sends a few words, and no notes, to ${settings[`${account}Address`]}.${cost}`;
}

/** A row with a button that starts a trial, or cancels the one that runs. */
export function trialRow(
  { trials }: Tab,
  about: { name: string; desc: string },
  current: () => Trial<string> | undefined,
  start: () => Promise<void>,
): SettingDefinition {
  const render = (row: Setting): (() => void) => {
    const outcome = addOutcome(row.setDesc(about.desc));
    const button = addButton(row.controlEl, '', () => {
      const trial = current();
      return trial?.state === 'running' ? trial.cancel() : start();
    });
    return trials.follow(() => {
      button.setButtonText(current()?.state === 'running' ? 'Cancel' : 'Test connection');
      showOutcome(outcome, current(), String);
    });
  };
  return { name: about.name, aliases: ['Test connection'], render };
}

export function testRow(tab: Tab, account: Account, test: Test): SettingDefinition {
  const { stored, trials } = tab;
  const about = {
    name: 'Connection',
    // The address can change on another page.
    get desc(): string {
      return whatATestSends(account, stored.current);
    },
  };
  return trialRow(
    tab,
    about,
    () => trials.testOf(account, test),
    () => trials.test(account, test),
  );
}
