import { debounce } from '../debounce';
import { addIcon } from '../ui/icons';
import { Menu } from '../ui/menu';
import { type TAbstractFile, TFile, TFolder } from '../vault/files';
import type { App } from './app';

const byName = new Intl.Collator('en', { numeric: true }).compare;
const inOrder = (a: TAbstractFile, b: TAbstractFile) =>
  Number(a instanceof TFile) - Number(b instanceof TFile) || byName(a.name, b.name);

/** Folders start closed and redrawing is put off, so that a large import costs little here. */
export function drawExplorer(app: App, container: HTMLElement) {
  const opened = new Set<TAbstractFile>();

  function drawRow(file: TAbstractFile, parent: HTMLElement) {
    const kind = file instanceof TFolder ? 'folder' : 'file';
    const item = parent.createDiv(`tree-item nav-${kind}`);
    const row = item.createDiv({
      cls: `tree-item-self is-clickable nav-${kind}-title`,
      attr: { 'data-path': file.path },
    });
    if (kind === 'folder')
      addIcon(row, 'tree-item-icon collapse-icon', 'chevron-down').toggleClass('is-collapsed', !opened.has(file));
    row.createDiv({ cls: 'tree-item-inner', text: file.name.replace(/\.md$/, '') });
    row.onclick = () => {
      if (file instanceof TFile) return void app.workspace.getLeaf().openFile(file);
      if (!opened.delete(file)) opened.add(file);
      draw();
    };
    row.oncontextmenu = (event) => {
      event.preventDefault();
      const menu = new Menu();
      app.workspace.trigger('file-menu', menu, file, 'file-explorer-context-menu');
      menu.showAtMouseEvent(event);
    };
    if (file instanceof TFolder && opened.has(file)) drawFolder(file, item.createDiv('tree-item-children'));
  }
  function drawFolder(folder: TFolder, parent: HTMLElement) {
    for (const child of folder.children.sort(inOrder)) drawRow(child, parent);
  }
  function draw() {
    container.empty();
    drawFolder(app.vault.getRoot(), container);
  }

  const drawSoon = debounce(draw, 100);
  for (const name of ['create', 'delete', 'rename']) app.vault.on(name, drawSoon);
  draw();
}
