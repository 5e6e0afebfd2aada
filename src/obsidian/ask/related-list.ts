import { debounce, type Component } from 'obsidian';
import type { RelatedNote } from '../../features/ask/related';
import { isCancelled, messageOf } from '../../model/problem';
import { stemOf } from '../../notes/paths';
import { applyOrRefuse } from '../batches/apply';
import type { Host } from '../host';
import { saveNote } from '../open-note';
import { addButton, addCallout, addExplainedButton } from '../ui/controls';
import { notify } from '../ui/notices';
import { openSource } from './citations';
import { addNoteList, addNoteRow } from './note-row';
import type { VaultChanges } from './vault-changes';

/** The list waits for a pause in typing or syncing. */
const SETTLE_MS = 1500;
/** The last note's list stays this long, so that a quick change of note does not flash. */
const QUIET_MS = 150;

function reasonFor({ words, tags, linksHere }: RelatedNote): string {
  const shared = [...words, ...tags.map((tag) => `#${tag}`)];
  return [linksHere && 'Links to this note', shared.length > 0 && `Shares ${shared.join(', ')}`]
    .filter(Boolean)
    .join(' · ');
}

/** The notes most like the open one. It does nothing until `start`, or while it is out of sight. */
export class RelatedList {
  private isStarted = false;
  private isSeen = true;
  private running?: AbortController;
  private shown = { path: '', notes: '' };

  /** `readVault` is how the user asks for the index, which a view restored at start-up must not build by itself. */
  constructor(
    private readonly el: HTMLElement,
    private readonly host: Host,
    private readonly changes: VaultChanges,
    owner: Component,
    readVault: () => void,
  ) {
    const { vault, workspace } = host.app;
    addButton(el, 'Show related notes', readVault);
    const soon = debounce(() => void this.refresh(), SETTLE_MS, true);
    const events = [vault.on('create', soon), vault.on('modify', soon), vault.on('delete', soon)];
    events.push(
      vault.on('rename', soon),
      workspace.on('file-open', () => void this.refresh()),
    );
    for (const event of events) owner.registerEvent(event);
    const sight = new IntersectionObserver((entries) => {
      this.isSeen = entries[entries.length - 1].isIntersecting;
      void this.refresh();
    });
    sight.observe(el.parentElement ?? el);
    owner.register(() => {
      this.isStarted = false;
      this.running?.abort();
      sight.disconnect();
      soon.cancel();
    });
  }

  /** For when the index has been brought up to date. */
  start(): void {
    if (this.isStarted) return;
    this.isStarted = true;
    this.el.empty();
    void this.refresh();
  }

  private async refresh(): Promise<void> {
    if (!this.isStarted || !this.isSeen) return;
    const { host, el } = this;
    this.running?.abort();
    const { signal } = (this.running = new AbortController());
    const file = host.app.workspace.getActiveFile();
    if (file?.extension !== 'md') return this.clear();
    const { path } = file;
    const timer = window.setTimeout(() => {
      if (!signal.aborted && path !== this.shown.path) this.say('Looking…');
    }, QUIET_MS);
    try {
      const notes = await this.changes.follow((changed) =>
        host.engine.relatedNotes({ path, changed }, { signal, onProgress: () => undefined }),
      );
      if (!signal.aborted) this.draw(path, notes);
    } catch (error) {
      if (signal.aborted || isCancelled(error)) return;
      this.clear();
      addCallout(el, 'warning', 'alert-triangle', `Related notes could not be found. ${messageOf(error)}`);
    } finally {
      window.clearTimeout(timer);
    }
  }

  private clear(): void {
    this.shown = { path: '', notes: '' };
    this.el.empty();
  }

  private say(text: string): void {
    this.clear();
    this.el.createEl('h5', { text: 'Related notes' });
    this.el.createDiv({ cls: 'seedbed-muted', text });
  }

  /** A list that is the same stays, and so does the focus in it. */
  private draw(path: string, notes: RelatedNote[] | null): void {
    const shown = { path, notes: JSON.stringify(notes) };
    if (shown.path === this.shown.path && shown.notes === this.shown.notes) return;
    this.clear();
    if (!notes) this.say('Templates, excluded files and Seedbed’s own notes have none.');
    else if (notes.length === 0) this.say(`No other note is much like “${stemOf(path)}”.`);
    else {
      const list = addNoteList(this.el, `Related to “${stemOf(path)}”`);
      for (const note of notes) this.addRow(list, path, note);
    }
    this.shown = shown;
  }

  private addRow(list: HTMLElement, from: string, note: RelatedNote): void {
    const row = addNoteRow(list, note, reasonFor(note), () => openSource(this.host, { id: note.path, kind: 'note' }));
    if (note.isLinked) row.createSpan({ cls: 'seedbed-near-linked', text: 'Linked' });
    else addExplainedButton(row, 'Link', `add a link to “${note.title}” to the open note`, () => this.link(from, note));
  }

  private link(from: string, { path: to, title }: RelatedNote): void {
    this.host.run(async (host) => {
      await Promise.all([host.settings.check(), saveNote(host.app, from)]);
      if (await host.engine.prepareLink({ from, to })) await applyOrRefuse(host, 'Linking');
      else notify(`“${stemOf(from)}” already links to “${title}”.`);
      void this.refresh();
    });
  }
}
