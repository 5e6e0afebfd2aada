import type * as Api from 'obsidian';
import type { Like } from '../like';
import { setIcon } from './icons';
import { keymap, Scope } from './scope';
import { moveMark } from './suggest';

class MenuItem implements Like<Api.MenuItem> {
  private iconEl: HTMLElement;
  private titleEl: HTMLElement;

  constructor(private el: HTMLElement) {
    this.iconEl = el.createDiv('menu-item-icon');
    this.titleEl = el.createDiv('menu-item-title');
  }
  setTitle(title: string | DocumentFragment) {
    this.titleEl.setText(title);
    return this;
  }
  setIcon(icon: string | null) {
    if (icon) setIcon(this.iconEl, icon);
    return this;
  }
  setChecked(checked: boolean | null) {
    if (checked) setIcon(this.el.createDiv('menu-item-icon mod-checked'), 'check');
    return this;
  }
  setDisabled(disabled: boolean) {
    this.el.toggleClass('is-disabled', disabled);
    return this;
  }
  setWarning(warning: boolean) {
    this.el.toggleClass('is-warning', warning);
    return this;
  }
  setSection(section: string) {
    this.el.dataset.section = section;
    return this;
  }
  onClick(clicked: (event: MouseEvent) => unknown) {
    this.el.onclick = (event) => void (this.el.hasClass('is-disabled') || clicked(event));
    return this;
  }
}

export class Menu implements Like<Api.Menu> {
  private el = createDiv('menu');
  private scope = new Scope();
  private hidden?: () => unknown;
  private hideIfOutside = (event: Event) => void (this.el.contains(event.target as Node) || this.hide());

  constructor() {
    const rows = () => this.el.findAll('.menu-item:not(.is-disabled)');
    this.scope.register([], 'ArrowDown', () => moveMark(rows(), 1, 'selected'));
    this.scope.register([], 'ArrowUp', () => moveMark(rows(), -1, 'selected'));
    this.scope.register([], 'Enter', () => (this.el.find('.selected')?.click(), false));
    this.scope.register([], 'Escape', () => (this.hide(), false));
    this.el.onclick = () => void this.hide();
  }
  addItem(build: (item: MenuItem) => unknown) {
    build(new MenuItem(this.el.createDiv('menu-item tappable')));
    return this;
  }
  addSeparator() {
    this.el.createDiv('menu-separator');
    return this;
  }
  showAtMouseEvent(event: MouseEvent) {
    return this.showAtPosition({ x: event.clientX, y: event.clientY });
  }
  showAtPosition({ x, y }: Api.MenuPositionDef) {
    document.body.append(this.el);
    this.el.style.left = `${Math.max(0, Math.min(x, innerWidth - this.el.offsetWidth))}px`;
    this.el.style.top = `${Math.max(0, Math.min(y, innerHeight - this.el.offsetHeight))}px`;
    keymap.pushScope(this.scope);
    window.addEventListener('pointerdown', this.hideIfOutside);
    return this;
  }
  onHide(hidden: () => unknown) {
    this.hidden = hidden;
  }
  hide() {
    window.removeEventListener('pointerdown', this.hideIfOutside);
    keymap.popScope(this.scope);
    this.el.remove();
    this.hidden?.();
    return this;
  }
}
