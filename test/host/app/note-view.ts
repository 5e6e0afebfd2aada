import type * as Api from 'obsidian';
import { debounce } from '../debounce';
import { Component } from '../events';
import type { Like } from '../like';
import { addIcon, setTooltip } from '../ui/icons';
import type { TFile } from '../vault/files';
import type { App } from './app';
import { MarkdownRenderer } from './markdown';

/** Typing reaches the disk this much later, as in the app. */
const SAVE_DELAY = 2000;

export class MarkdownView extends Component implements Like<Api.MarkdownView> {
  containerEl = createDiv({ cls: 'workspace-leaf-content', attr: { 'data-type': 'markdown' } });
  private header = this.containerEl.createDiv('view-header');
  contentEl = this.containerEl.createDiv('view-content');
  private source = createEl('textarea', { cls: 'markdown-source-view', attr: { 'aria-label': 'Note source' } });
  private mode: Api.MarkdownViewModeType = 'preview';
  private unsaved = false;
  private rendered = new Component();
  editor: Like<Api.Editor> = {
    getSelection: () => this.source.value.slice(this.source.selectionStart, this.source.selectionEnd),
    replaceSelection: (text) => {
      this.source.setRangeText(text, this.source.selectionStart, this.source.selectionEnd, 'end');
      this.source.dispatchEvent(new Event('input'));
    },
  };
  requestSave = debounce(() => void this.save(), SAVE_DELAY);

  constructor(
    public app: App,
    public file: TFile,
  ) {
    super();
    this.header.createDiv({ cls: 'view-header-title', text: file.path.replace(/\.md$/, '').replaceAll('/', ' / ') });
    this.addAction('book-open', 'Toggle reading view', () => this.show(this.mode === 'source' ? 'preview' : 'source'));
    this.source.oninput = () => {
      this.unsaved = true;
      this.requestSave();
      app.workspace.trigger('editor-change', undefined, this);
    };
    this.registerEvent(app.vault.on('modify', (changed: TFile) => changed === file && !this.unsaved && this.reload()));
  }

  getMode() {
    return this.mode;
  }
  getViewData() {
    return this.source.value;
  }
  addAction(icon: string, title: string, clicked: (event: MouseEvent) => unknown) {
    const button = addIcon(this.header, 'clickable-icon view-action', icon);
    setTooltip(button, title);
    button.onclick = (event) => void clicked(event);
    return button;
  }
  async save() {
    if (!this.unsaved || !this.file.parent) return;
    this.unsaved = false;
    await this.app.vault.modify(this.file, this.source.value);
  }

  async reload() {
    const text = await this.app.vault.read(this.file).catch(() => undefined);
    if (text === undefined || this.unsaved || text === this.source.value) return;
    this.source.value = text;
    if (this.contentEl.hasChildNodes() && this.mode === 'preview') await this.show('preview');
  }
  async show(mode: Api.MarkdownViewModeType, line = 0) {
    this.mode = mode;
    this.removeChild(this.rendered);
    this.contentEl.empty();
    if (mode === 'source') {
      this.contentEl.append(this.source);
      const at = this.source.value.split('\n', line).reduce((sum, text) => sum + text.length + 1, 0);
      this.source.setSelectionRange(at, at);
      this.source.focus();
      return;
    }
    const page = this.contentEl
      .createDiv('markdown-preview-view markdown-rendered')
      .createDiv('markdown-preview-sizer');
    page.createDiv({ cls: 'inline-title', text: this.file.basename });
    this.rendered = this.addChild(new Component());
    await MarkdownRenderer.render(this.app, this.source.value, page, this.file.path, this.rendered);
  }
}
