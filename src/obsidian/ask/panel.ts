import type { Component } from 'obsidian';
import type { Depth } from '../../features/ask/summary/summary-text';
import type { Changed } from '../../features/ask/vault-sources';
import type { Progress } from '../../model/job';
import { isCancelled, messageOf } from '../../model/problem';
import type { Watch } from '../../worker/engine';
import { numberText } from '../../text/wording';
import type { Host } from '../host';
import { saveOpenNotes } from '../open-note';
import { addButton, addCallout, addEmptyState, addIcon, addIconButton, nameField } from '../ui/controls';
import { STAGE_NAMES } from '../ui/progress';
import { pick } from '../ui/prompts';
import { drawAnswer } from './answer-page';
import { RelatedList } from './related-list';
import { ServiceSwitches } from './switches';
import { drawSummary } from './summary-page';
import { VaultChanges } from './vault-changes';

/** Work that ends sooner shows no progress, which would only flash. */
const QUIET_MS = 150;
const EVERYWHERE = 'Everywhere';

/** The content of the side view: the question, the last answer or summary, and the open note's related notes. */
export class AskPanel {
  private readonly input: HTMLTextAreaElement;
  private readonly folderName: HTMLElement;
  private readonly switches: ServiceSwitches;
  private readonly status: HTMLElement;
  private readonly result: HTMLElement;
  private readonly changes: VaultChanges;
  private readonly related: RelatedList;
  private readonly page: HTMLElement;
  private running?: AbortController;
  private folder = '';

  constructor(
    el: HTMLElement,
    private readonly host: Host,
    owner: Component,
  ) {
    this.changes = new VaultChanges(host.app.vault, owner);
    const form = el.createDiv('seedbed-ask-form');
    this.input = nameField(form.createEl('textarea', { placeholder: 'Ask a question', attr: { rows: 2 } }), 'Question');
    this.input.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || event.isComposing) return;
      event.preventDefault();
      this.ask();
    });
    addButton(form, 'Ask', () => this.ask()).setCta();
    const bar = el.createDiv('seedbed-ask-bar');
    const where = bar.createEl('button', { cls: 'seedbed-ask-folder' });
    addIcon(where, 'folder-search');
    this.folderName = where.createSpan({ text: EVERYWHERE });
    where.addEventListener('click', () => void this.chooseFolder());
    addIconButton(bar, 'x', 'Clear the answer', () => {
      this.input.value = '';
      this.showNothing();
    });
    this.switches = new ServiceSwitches(el.createDiv('seedbed-ask-switches'), host);
    // A view that is restored at start-up must not start the engine.
    this.input.addEventListener('focus', () => void this.switches.draw());
    this.status = el.createDiv({ cls: 'seedbed-ask-status', attr: { role: 'status' } });
    this.page = el.createDiv('seedbed-ask-page');
    this.result = this.page.createDiv({ cls: 'seedbed-ask-result', attr: { 'aria-live': 'polite' } });
    this.related = new RelatedList(this.page.createDiv('seedbed-related'), host, this.changes, owner, () =>
      this.readVault(),
    );
    this.showNothing();
  }

  /** Takes the focus, and reads the vault while the user types. */
  begin(folder = this.folder): void {
    this.limitTo(folder);
    this.input.focus();
    this.input.select();
    this.readVault();
  }

  summarise(target: string, depth: Depth): void {
    void this.switches.draw();
    this.run(
      (watch) => this.host.engine.summarise({ target, depth }, watch),
      (summary) => drawSummary(this.result, this.host, summary, depth, (other) => this.summarise(target, other)),
    );
  }

  destroy(): void {
    this.running?.abort();
  }

  private readVault(): void {
    if (!this.running) this.run((watch) => this.follow(() => this.host.engine.warmIndex(watch)));
  }

  /** Once the user has had the vault read, related notes cost little and follow by themselves. */
  private async follow<Result>(work: (changed?: Changed[]) => Promise<Result>): Promise<Result> {
    const result = await this.changes.follow(work);
    this.related.start();
    return result;
  }

  private showNothing(): void {
    this.result.empty();
    this.page.addClass('mod-unasked');
    const text = 'Answers come from your notes and attachments, with a link to each passage.';
    addEmptyState(this.result, { icon: 'message-circle-question', title: 'Ask your vault', text });
  }

  private ask(question = this.input.value, folder = this.folder): void {
    if (question.trim() === '') return;
    this.input.value = question;
    this.limitTo(folder);
    const askAgain = (other: string, within = folder): void => {
      this.input.focus();
      this.ask(other, within);
    };
    this.run(
      (watch) => this.follow((changed) => this.host.engine.ask({ question, folder, changed }, watch)),
      (answer) => drawAnswer(this.result, this.host, answer, askAgain),
    );
  }

  private limitTo(folder: string): void {
    this.folder = folder;
    this.folderName.setText(folder ? `In ${folder}` : EVERYWHERE);
  }

  private async chooseFolder(): Promise<void> {
    const { app } = this.host;
    const folders = app.vault.getAllFolders(false).map(({ path }) => path);
    const folder = await pick(app, 'Look only in this folder', ['', ...folders.sort()], (path) => path || EVERYWHERE);
    if (folder !== null) this.limitTo(folder);
    this.input.focus();
  }

  /** A newer run takes the place of the one before. */
  private run<Result>(work: (watch: Watch) => Promise<Result>, show?: (result: Result) => void): void {
    const { host, status, result } = this;
    this.running?.abort();
    const controller = (this.running = new AbortController());
    const { signal } = controller;
    status.empty();
    const line = createSpan({ text: 'Searching…' });
    const timer = window.setTimeout(() => {
      if (signal.aborted) return;
      status.append(line);
      addButton(status, 'Cancel', () => controller.abort());
    }, QUIET_MS);
    const onProgress = ({ stage, done, total, notice }: Progress): void =>
      line.setText(
        notice ?? `${STAGE_NAMES[stage]}${total > 0 ? `: ${numberText(done)} of ${numberText(total)}` : '…'}`,
      );
    const replace = (draw: () => void): void => {
      if (signal.aborted) return;
      result.empty();
      this.page.removeClass('mod-unasked');
      this.page.scrollTop = 0;
      draw();
    };
    void Promise.all([host.settings.check(), saveOpenNotes(host.app)])
      .then(() => work({ signal, onProgress }))
      .then((value) => show && replace(() => show(value)))
      .catch(
        (error: unknown) =>
          isCancelled(error) || replace(() => addCallout(result, 'warning', 'alert-triangle', messageOf(error))),
      )
      .finally(() => {
        window.clearTimeout(timer);
        if (this.running !== controller) return;
        this.running = undefined;
        status.empty();
      });
  }
}
