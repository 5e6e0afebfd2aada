import { icons } from 'lucide';
import type * as Api from 'obsidian';
import { APP_ICONS } from './icon-names';

const OUTLINE = { viewBox: '0 0 24 24', fill: 'none', stroke: 'currentColor' };
const ROUNDED = { 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };

/** The app draws nothing for an unknown name. Here that is an error, so that a slip fails a test. */
export const setIcon: typeof Api.setIcon = (parent, given) => {
  const name = given.replace(/^lucide-/, '');
  const key = name.replace(/(?:^|-)(.)/g, (_, first: string) => first.toUpperCase());
  const shapes = APP_ICONS.has(key) && icons[key as keyof typeof icons];
  if (!shapes) throw new Error(`There is no icon called "${given}".`);
  parent.empty();
  const svg = parent.createSvg('svg', { cls: ['svg-icon', `lucide-${name}`], attr: { ...OUTLINE, ...ROUNDED } });
  for (const [tag, attr] of shapes) svg.createSvg(tag as 'path', { attr: attr as Record<string, string> });
};

export const setTooltip: typeof Api.setTooltip = (el, tooltip) => el.setAttr('aria-label', tooltip);

export function addIcon(parent: HTMLElement, cls: string, icon: string) {
  return parent.createDiv(cls, (el) => setIcon(el, icon));
}
