import type { ProposedItem } from '../../features/garden/item';
import { DAY_MS, dayOf } from '../../text/dates';
import { counted } from '../../text/wording';
import type { Host } from '../host';
import { Latest } from '../single/latest';
import { addCheckbox, addDropdown } from '../ui/controls';

const PERIODS = { 7: 'Last week', 30: 'Last 30 days', 90: 'Last 90 days', 365: 'Last year' };

function sizeText({ about, size, more, unit, source }: ProposedItem, isEarlier: boolean): string {
  if (about === 'direct') return 'Not read until you agree';
  if (isEarlier && size === 0 && more) return 'What is new';
  const isSifted = about === 'project' && more && (source === 'notion' || source === 'drive');
  if (isSifted)
    return size > 0 ? `${counted(size, unit)} by name, and any that are about it` : `Any ${unit}s that are about it`;
  return counted(size, unit) + (more ? ' or more' : '');
}

function addPeriods(parent: HTMLElement, item: ProposedItem, changed: () => void): void {
  const days = String(Math.round((Date.now() - item.since) / DAY_MS));
  const current = item.since === 0 ? 'all' : days in PERIODS ? days : 'kept';
  const options: Record<string, string> = {
    ...PERIODS,
    all: 'All time',
    ...(current === 'kept' && { kept: `Since ${dayOf(item.since)}` }),
  };
  const { since } = item;
  addDropdown(parent, `Period of ${item.label}`, options, current, (value) => {
    item.since = value === 'kept' ? since : value === 'all' ? 0 : Date.now() - Number(value) * DAY_MS;
    changed();
  });
}

/** An `earlier` item is from a pull before, and an `added` one has yet to be measured. Gives the function that stops its measuring. */
export function addItem(
  parent: HTMLElement,
  host: Host,
  item: ProposedItem,
  from: 'earlier' | 'survey' | 'added',
  ticked: () => void,
): () => void {
  const row = parent.createDiv('seedbed-pull-item');
  const text = addCheckbox(row, item.label, item.wanted, (on) => {
    item.wanted = on;
    ticked();
  });
  const detail = text.createDiv('seedbed-row-detail');
  const describe = (size: string): void => detail.setText(`${size} → ${item.home?.folder ?? 'folders by subject'}`);
  const latest = new Latest(describe);
  const measure = (): void => {
    describe('Counting…');
    latest.run(
      (watch) => host.engine.measureScope(item, watch),
      (size) => describe(sizeText(Object.assign(item, size), from === 'earlier')),
    );
  };
  addPeriods(row, item, measure);
  if (from === 'added') measure();
  else describe(sizeText(item, from === 'earlier'));
  return () => latest.stop();
}
