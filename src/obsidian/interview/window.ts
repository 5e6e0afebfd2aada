import { Platform, type Modal } from 'obsidian';
import { firstUnfinished } from '../../features/interview/answers';
import { QUESTIONS } from '../../features/interview/questions';
import { isCancelled, messageOf } from '../../model/problem';
import { SECTIONS, type SectionId } from '../../model/profile';
import type { Watch } from '../../worker/engine';
import { addButton, addIconButton, addWarnings, modKey, showHints } from '../ui/controls';
import { showForm } from './form-page';
import { showOverview } from './overview-page';
import type { PageButton, Frame, Page } from './page';
import type { InterviewSession } from './session';
import { showFollowUp, showTalk } from './talk-page';

/** The steps at the top, one page, and its buttons. */
export class InterviewWindow implements Frame {
  readonly body: HTMLElement;
  private readonly steps: HTMLElement;
  private readonly fault: HTMLElement;
  private readonly footer: HTMLElement;
  private id: SectionId | null = null;
  /** One saved section is being changed, and then the overview comes back. */
  private redo = false;
  private page?: Page;
  private running?: { controller: AbortController; ended: Promise<void> };
  private closed = false;

  constructor(
    { contentEl, scope }: Modal,
    readonly session: InterviewSession,
    readonly setUp: () => void,
  ) {
    this.steps = contentEl.createEl('nav', 'seedbed-interview-steps');
    this.body = contentEl.createDiv('seedbed-interview-body');
    this.fault = contentEl.createDiv({ cls: 'seedbed-fault', attr: { role: 'alert' } });
    this.footer = contentEl.createDiv('seedbed-interview-footer');
    session.onFault = (error) => this.fault.setText(messageOf(error));
    const goOn = (): false => {
      if (!this.running) this.page?.main.act();
      return false;
    };
    scope.register(['Mod'], 'Enter', (event) => (event.repeat ? false : goOn()));
    this.body.addEventListener('keydown', (event) => {
      const { key, target, isComposing, defaultPrevented, repeat, ctrlKey, metaKey } = event;
      if (key !== 'Enter' || isComposing || defaultPrevented || repeat || ctrlKey || metaKey) return;
      if (!(target as HTMLElement).matches('input[type="text"], input[type="radio"]')) return;
      event.preventDefault();
      goOn();
    });
  }

  /** Settles once a save that is under way has ended. */
  async close(): Promise<void> {
    this.closed = true;
    this.page?.cleanUp?.();
    this.running?.controller.abort();
    await this.running?.ended;
  }

  goTo(id: SectionId | null, how: { redo?: boolean; warning?: string } = {}): void {
    this.wait((watch) => this.arrive(id, how, watch));
  }

  redraw(warning?: string): void {
    if (this.closed) return;
    const { body, id, session } = this;
    this.page?.cleanUp?.();
    body.empty();
    if (warning) addWarnings(body, [warning]);
    const kind = id && session.sectionOf(id).page;
    if (!id) this.page = showOverview(this);
    else if (kind === 'form') this.page = showForm(this, id, this.redo ? 'Save' : 'Continue');
    else this.page = kind === 'talk' ? showTalk(this, id) : showFollowUp(this, id);
    body.scrollTop = 0;
    this.drawSteps();
    this.drawFooter();
    if (!this.running) this.focus();
  }

  finish(): void {
    const { id, session } = this;
    if (!id) return;
    const next = this.redo ? null : (SECTIONS[SECTIONS.indexOf(id) + 1] ?? null);
    this.wait(async (watch) => {
      await session.save(id, next);
      const ready = !this.redo && !next && SECTIONS.every((each) => session.isDone(each));
      if (!ready) await this.arrive(next, {}, watch);
      else if (!this.closed) this.setUp();
    });
  }

  wait(work: (watch: Watch) => Promise<void>, says?: string): void {
    if (this.running || this.closed) return;
    const { body, footer, page } = this;
    const controller = new AbortController();
    const focused = body.doc.activeElement as HTMLElement | null;
    let status: HTMLElement | undefined;
    this.fault.setText('');
    this.hold(true);
    if (says) {
      footer.empty();
      footer.inert = false;
      status = footer.createDiv({ cls: 'seedbed-muted', text: says, attr: { role: 'status' } });
      addButton(footer.createDiv('seedbed-buttons'), 'Cancel', () => controller.abort()).buttonEl.focus();
    }
    const ended = work({ signal: controller.signal, onProgress: ({ notice }) => notice && status?.setText(notice) })
      .catch((error: unknown) => isCancelled(error) || this.session.onFault(error))
      .then(() => {
        this.running = undefined;
        if (this.closed) return;
        this.hold(false);
        if (says) this.drawFooter();
        if (this.page === page && focused?.isConnected) focused.focus();
        else this.focus();
      });
    this.running = { controller, ended };
  }

  private hold(still: boolean): void {
    for (const el of [this.steps, this.body, this.footer]) el.inert = still;
  }

  private async arrive(id: SectionId | null, how: Parameters<Frame['goTo']>[1], watch: Watch): Promise<void> {
    let warning = how?.warning;
    // The questions can be answered without it.
    await (id ? this.session.prepare(id, watch) : Promise.resolve()).catch((error: unknown) => {
      warning = `Nothing could be filled in for you. ${messageOf(error)}`;
    });
    this.id = id;
    this.redo = how?.redo ?? false;
    this.session.moveTo(id);
    this.redraw(warning);
  }

  /** On a phone, a field with the focus would hide the page behind the keyboard. */
  private focus(): void {
    const first = this.page?.first ?? this.footer.find('.mod-cta');
    (Platform.isMobile ? this.body.find('.seedbed-heading') : first)?.focus();
  }

  private drawSteps(): void {
    const { steps, session } = this;
    steps.empty();
    if (!this.id) return;
    for (const id of SECTIONS) {
      const step = steps.createEl('button', { cls: 'seedbed-interview-step', text: QUESTIONS[id].name });
      step.toggleClass('is-done', session.isDone(id));
      if (id === this.id) step.setAttr('aria-current', 'step');
      step.addEventListener('click', () => this.goTo(id, { redo: !firstUnfinished(session.profile) }));
    }
    addIconButton(steps, 'list', 'All steps', () => this.goTo(null));
  }

  private back(id: SectionId): PageButton {
    if (!this.redo) return { label: 'Back', act: () => this.goTo(SECTIONS[SECTIONS.indexOf(id) - 1] ?? null) };
    const cancel = (): void => {
      this.session.discard(id);
      this.goTo(null);
    };
    return { label: 'Cancel', act: cancel };
  }

  private drawFooter(): void {
    const { footer, id, page } = this;
    if (!page) return;
    footer.empty();
    if (id) {
      showHints(footer.createDiv('seedbed-hints'), [
        [`${modKey()} ↵`, page.main.label],
        ['Esc', 'Finish later'],
      ]);
    }
    const buttons = footer.createDiv('seedbed-buttons');
    for (const { label, act } of id ? [this.back(id)] : (page.others ?? [])) addButton(buttons, label, act);
    addButton(buttons, page.main.label, page.main.act).setCta();
  }
}
